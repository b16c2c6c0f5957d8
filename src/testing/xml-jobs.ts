const PEOPLE = [
  ['Zoë Brückner', '14 Quarry Row', 'Eastmarsh, NY 10999'],
  ['Odalys Peña & Sons', 'Unit 3', '220 Tallow Lane', 'Port Vesper, ME 04999'],
  ['Łucja Wrzos', '7 Kiln Street', 'Harrowby, VT 05999'],
];
const GOODS = ['Brass hinge', 'Linseed oil, 1 l', 'Café chair', 'Oak dowel <6 mm>', 'Sash cord'];

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function item(number: number): string {
  const quantity = 1 + (number % 7);
  return (
    `    <item code="P${100 + number}"><description>${escaped(GOODS[number % GOODS.length])}</description>` +
    `<quantity>${quantity}</quantity><amount>${(quantity * 12.35).toFixed(2)}</amount></item>\n`
  );
}

export function xmlBill(number: number, rows: number): string {
  const [name, ...lines] = PEOPLE[number % PEOPLE.length];
  return (
    `  <bill number="B-${70001 + number}">\n    <date>2026-11-${10 + (number % 18)}</date>\n` +
    `    <name>${escaped(name)}</name>\n` +
    `    <address>${lines.map((line) => `<line>${line}</line>`).join('')}</address>\n` +
    `    <items>\n${Array.from({ length: rows }, (_, row) => item(row + number)).join('')}    </items>\n` +
    `    <tax>${(rows * 4.1).toFixed(2)}</tax>\n    <totalDue>${(rows * 53.5).toFixed(2)}</totalDue>\n` +
    '  </bill>\n'
  );
}

/** Invented bills, with so many rows in each. */
export const xmlBills = (rowCounts = [3, 60, 1]): string =>
  '<?xml version="1.0" encoding="UTF-8"?>\n<run>\n' +
  rowCounts.map((rows, number) => xmlBill(number, rows)).join('') +
  '</run>\n';
