import { FINISHING_EDGES, FINISHING_OPERATIONS, type Finishing } from '../afp/modca/finishing';
import { FINISHING } from '../project/subcommands/form-definition';
import { Cursor } from '../source/cursor';
import { readValue } from '../source/subcommands';

const CORNERS = { TOPLEFT: 'top', TOPRIGHT: 'right', BOTRIGHT: 'bottom', BOTLEFT: 'left' } as const;

export function readFinishing(cursor: Cursor, isForm: boolean): Finishing[] {
  const all: Finishing[] = [];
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
      if (cursor.take('AFP', 'UP3I') === 'UP3I') cursor.unsupported('UP3I finishing');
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
  current();
  return all;
}
