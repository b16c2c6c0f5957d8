/**
 * The fonts that listings print in, by pitch. Each has how far a character advances, and the least
 * that its lines can be apart, in pels.
 */
export const GOTHIC_TEXT = {
  10: { name: 'X0GT10', advance: 24, height: 34 },
  12: { name: 'X0GT12', advance: 20, height: 29 },
  15: { name: 'X0GT15', advance: 16, height: 24 },
  20: { name: 'X0GT20', advance: 12, height: 18 },
} as const;
