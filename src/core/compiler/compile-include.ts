import type { LineInclude } from '../afp/linedata/descriptor-triplets';
import type { ObjectInclude } from '../afp/modca/includes';
import { InputError } from '../base/diagnostics';
import { addTurns, turnVector } from '../base/geometry';
import type { Include, Line } from '../project/model';
import { checkObject } from './check-object';
import { compileArea, resourcesOf } from './compile-objects';
import { checkMember } from './context';
import type { FormatTables } from './page-tables';

/** An overlay, segment or object on a line. What it needs is noted in the tables. */
export function compileInclude(include: Include, line: Line, tables: FormatTables): LineInclude {
  const { shared, overlays, format } = tables;
  const { kind, variable, turn } = include;
  const offset = turnVector(include, addTurns(0, -line.direction));
  const named = !variable;
  // Line Data, XMD: it cannot have the triplet that takes a name from the data.
  if (variable && shared.definition.isXml) {
    throw new InputError('needs-layout', 'An XLAYOUT cannot take a name from the data (VARIABLE).');
  }
  if (kind !== 'object') {
    const what = kind === 'overlay' ? 'an overlay' : 'a segment';
    const name = named ? checkMember(include.name, what) : '';
    if (named && kind === 'overlay') overlays.add(name);
    return { kind, named, name, ...offset, turn: kind === 'overlay' ? turn : 0 };
  }
  const declared = shared.definition.objects.find(({ localName }) => localName === include.name);
  if (!declared) {
    throw new InputError('undeclared', `No OBJECT command declares ${include.name}.`);
  }
  const { name, coding, type, component } = declared;
  tables.resources.push(...resourcesOf(declared, shared.definition));
  const object: ObjectInclude = {
    name,
    coding,
    type,
    component,
    ...offset,
    turn,
    from: 'line',
    ...compileArea(declared, include, shared.definition, format.unitsPerInch),
  };
  return { kind, named, id: shared.objects.numberOf(checkObject(object, include.name)) };
}
