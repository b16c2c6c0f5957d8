/** A library member's name is two characters that tell its kind, and then up to six of its own. */
export const PREFIXES = {
  formDefinition: 'F1',
  pageDefinition: 'P1',
  overlay: 'O1',
  segment: 'S1',
  codedFont: 'X0',
  characterSet: 'C0',
  codePage: 'T1',
} as const;

export const formMember = (name: string): string => PREFIXES.formDefinition + name;
export const pageMember = (name: string): string => PREFIXES.pageDefinition + name;
export const overlayMember = (name: string): string => PREFIXES.overlay + name;
export const segmentMember = (name: string): string => PREFIXES.segment + name;
export const codedFontMember = (name: string): string => PREFIXES.codedFont + name;

export function withoutPrefix(member: string, prefix: string): string {
  return member.startsWith(prefix) ? member.slice(prefix.length) : member;
}
