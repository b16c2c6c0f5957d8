type Tag = keyof HTMLElementTagNameMap;

/** Makes an element. Strings among its children are only ever text. */
export function make<Name extends Tag>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
export const paperOf = (page: number): HTMLElement => byId(`page-${page}`);

/**
 * Puts an element over a page, by shares of the page's size, so that it stays in place at any zoom.
 */
export function placeOn(
  page: { number: number; width: number; height: number },
  element: HTMLElement,
  ...area: number[]
): HTMLElement {
  area.forEach((value, index) =>
    element.style.setProperty(
      ['left', 'top', 'width', 'height'][index] ?? '',
      `${(100 * value) / (index % 2 ? page.height : page.width)}%`,
    ),
  );
  paperOf(page.number).append(element);
  return element;
}
