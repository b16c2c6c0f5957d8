import { FINISHING_EDGES, FINISHING_OPERATIONS, type Finishing } from '../afp/modca/finishing';
import { FINISHING } from '../project/subcommands/form-definition';
import { Cursor } from '../source/cursor';
import { readValue } from '../source/subcommands';

const CORNERS = { TOPLEFT: 'top', TOPRIGHT: 'right', BOTRIGHT: 'bottom', BOTLEFT: 'left' } as const;

/** The UP3i specification, and not MO:DCA, has the bytes of such an operation, so it is only kept. */
function readUp3i(cursor: Cursor): string {
  const from = cursor.at;
  const value = (): unknown => {
    if (cursor.seesNumber) return cursor.integer('a number', 0, 65535);
    cursor.expect('X');
    return cursor.hex();
  };
  const positions = (): void => {
    while (cursor.seesNumber) value();
  };
  cursor.options({
    XTYPE: value,
    XOPER: value,
    REFERENCE: () => cursor.name('an edge', 16),
    OPCOUNT: value,
    OPOFFSET: value,
    OPPOS: positions,
  });
  return `OPERATION UP3I ${cursor.since(from)}`;
}

export function readFinishing(
  cursor: Cursor,
  owner: { finishing: Finishing[]; kept?: string[] },
  isForm: boolean,
): void {
  const all: Finishing[] = [];
  const kept: string[] = [];
  let scope: Pick<Finishing, 'scope' | 'document'> = { scope: isForm ? 'all' : 'sheet' };
  const begin = (operation: Finishing['operation']): Finishing => {
    const finishing: Finishing = { ...scope, operation, edge: 'default', positions: [] };
    all.push(finishing);
    return finishing;
  };
  const current = (): Finishing => all.at(-1) ?? begin('zfold');
  const millimetres = (): number => cursor.integer('a distance in millimetres', 0, 32767);
  cursor.options({
    SCOPE: () => {
      if (isForm && cursor.seesNumber) {
        scope = { scope: 'document', document: cursor.integer('a document number', 1, 2 ** 31) };
      } else {
        scope = {
          scope: isForm
            ? cursor.expect('printfile', 'all')
            : cursor.expect('sheet', 'begcoll', 'contcoll'),
        };
      }
    },
    OPERATION: () => {
      if (cursor.take('AFP', 'UP3I') === 'UP3I') {
        kept.push(
          `FINISH SCOPE ${scope.document ?? scope.scope.toUpperCase()} ${readUp3i(cursor)}`,
        );
        return;
      }
      const word = cursor.expect(
        'saddle',
        ...(Object.keys(FINISHING_OPERATIONS) as Finishing['operation'][]),
      );
      begin(word === 'saddle' ? 'saddleout' : word);
    },
    REFERENCE: () => {
      current().edge = cursor.pick({
        ...Object.fromEntries(
          Object.keys(FINISHING_EDGES).map((edge) => [edge, edge as Finishing['edge']]),
        ),
        ...CORNERS,
      });
    },
    OPCOUNT: () => {
      current().count = readValue(cursor, FINISHING.count);
    },
    OPOFFSET: () => {
      current().offset = readValue(cursor, FINISHING.offset);
    },
    OPPOS: () => {
      do current().positions.push(millimetres());
      while (cursor.seesNumber);
    },
  });
  if (kept.length) owner.kept = [...(owner.kept ?? []), ...kept];
  else current();
  owner.finishing.push(...all);
}
