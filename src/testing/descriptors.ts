// Descriptors in hex, as the Line Data reference's chapter 5 lays them out.

export const TURNED = { ACROSS: '00002D00', DOWN: '2D005A00', BACK: '5A008700', UP: '87000000' };

/** An LND. By default it is a page's only line, at 10, 20, and prints the whole record. */
export function lnd(changes = {}) {
  const parameters = {
    flags: 'F040',
    position: '000A 0014',
    orientation: TURNED.ACROSS,
    font: 'FF',
    channel: '00',
    ifSkipping: '0001',
    ifSpacing: '0001',
    ifReusing: '0000',
    suppression: '00*8',
    shiftOut: '00',
    data: '00000000 FFFF',
    color: 'FF07',
    ifCondition: '0000',
    subpage: '00',
    condition: '0000',
    triplets: '',
  };
  return Object.values({ ...parameters, ...changes }).join(' ');
}

/** An RCD. By default it is the body 'R', at 10, 20, and prints the whole record. */
export function rcd(changes = {}) {
  const parameters = {
    id: "'R         '",
    type: '00',
    flags: '300000',
    reserved: '00',
    position: '000A 0014',
    orientation: TURNED.ACROSS,
    font: 'FF',
    field: '0000',
    suppression: '00*8',
    shiftOut: '00',
    data: '00000000 FFFF',
    ifCondition: '0000',
    subpage: '00',
    condition: '0000',
    pageNumber: '0000',
    endSpace: '0000',
    align: '00',
    delimiter: '0000',
    fieldNumber: '0000',
    increment: '0000',
    rest: '00*13',
    triplets: '',
  };
  return Object.values({ ...parameters, ...changes }).join(' ');
}

/** An XMD. By default it is the body 'R', at 10, 20, and prints the whole content in font 1. */
export function xmd(changes = {}) {
  const parameters = {
    type: '00',
    flags: '380000',
    reserved: '00',
    position: '000A 0014',
    orientation: TURNED.ACROSS,
    font: '01',
    field: '0000',
    gap: '0000',
    suppression: '00*8',
    unused: '00',
    data: '00000000 FFFF',
    ifCondition: '0000',
    subpage: '00',
    condition: '0000',
    pageNumber: '0000',
    endSpace: '0000',
    align: '00',
    delimiter: '0000',
    fieldNumber: '0000',
    increment: '0000',
    rest: '00*13',
    triplets: "058A 0000 'R'",
  };
  return Object.values({ ...parameters, ...changes }).join(' ');
}

/** A CMR's name as source, and as a Fully Qualified Name triplet in UTF-16. */
export const CMR_NAME = `CMRNAME '${'C'.repeat(36)}' '${'C'.repeat(37)}'`;
export const CMR_TRIPLET = `9602DE00 ${'0043'.repeat(73)}`;

/** MO:DCA, triplet X'10', for a class and a component of the registry. */
export const classification = (objectClass: string, component: string) =>
  `1810 00${objectClass} 0000 A800 06072B1200040101${component} 00*7`;

/** MO:DCA, MDR: a CMR with a mode and a scope. */
export const cmrGroup = (modeAndScope: string, length = '00BB', more = '') =>
  `${length} 0601 0000 04B0 ${CMR_TRIPLET} 0591 00 ${modeAndScope} ${classification('40', '39')} ${more}`;
