// A place in XML is written as XPath writes it: `/order/item` for an element's content, and
// `/order/item/@code` for an attribute. No name can hold either sign.

export const pathOfTags = (tags: readonly string[]): string => `/${tags.join('/')}`;

export function pathOfValue({ path, attribute }: { path: string; attribute?: string }): string {
  return attribute === undefined ? path : `${path}/@${attribute}`;
}

/** Of the element that holds the value. */
export const elementPathOf = (path: string): string => path.replace(/\/@.*/, '');

export const attributeIn = (path: string): string | undefined => /\/@(.*)/.exec(path)?.[1];

export const tagsOf = (path: string): string[] => elementPathOf(path).split('/').slice(1);

/** Empty for the root. */
export const parentPathOf = (path: string): string => path.slice(0, path.lastIndexOf('/'));

/** The element's or the attribute's own name. */
export const nameIn = (path: string): string => path.replace(/.*\/@?/, '');

export const isWithin = (path: string, outer: string): boolean =>
  path === outer || path.startsWith(`${outer}/`);

/** A namespace is declared as an attribute is, but is no data. */
export const declaresNamespace = (attribute = ''): boolean => /^(xmlns($|:)|xsi:)/.test(attribute);
