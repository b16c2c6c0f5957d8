/**
 * An outline font's whole name has six characters and a prefix of its own, such as CZH200, so none
 * is put before it.
 */
const OUTLINE_PREFIXES: Record<string, string | undefined> = { C0: 'CZ', X0: 'XZ' };

/** The member that a short name in source stands for. */
export function withPrefix(name: string, prefix: string): string {
  const isOutlineFont = name.length === 6 && name.slice(0, 2) === OUTLINE_PREFIXES[prefix];
  return isOutlineFont ? name : prefix + name;
}
