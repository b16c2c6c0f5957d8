import { writeObjectInclude, type Mapping, type ObjectInclude } from '../afp/modca/includes';
import { InputError } from '../base/diagnostics';

/**
 * MO:DCA, IOB: the Mapping Option triplet must be one that the object's own map (MBC, MGO, MIO or
 * MCD) takes.
 */
const MAPPINGS_BY_TYPE: Partial<Record<ObjectInclude['type'], Mapping[]>> = {
  bcoca: ['left'],
  ptoca: ['left'],
  goca: ['trim', 'fit', 'center', 'fill'],
  ioca: ['trim', 'fit', 'center', 'fill', 'repeat', 'pels', 'doublePels'],
  other: ['left', 'trim', 'fit', 'center', 'fill'],
};

export function checkObject(object: ObjectInclude, localName: string): ObjectInclude {
  const { type, mapping, component } = object;
  // MO:DCA, IOB: the Object Classification triplet is mandatory for other object data.
  if (type === 'other' && component === undefined) {
    throw new InputError(
      'object-type',
      `Object ${localName} has OBTYPE OTHER, and so needs an OBID.`,
    );
  }
  const mappings = MAPPINGS_BY_TYPE[type];
  if (mapping && mappings && !mappings.includes(mapping)) {
    const message =
      `Object ${localName} has OBTYPE ${type.toUpperCase()}, which takes OBMAP ` +
      `${mappings.slice(0, 5).join(', ').toUpperCase()}, not ${mapping.toUpperCase()}.`;
    throw new InputError('object-type', message);
  }
  // Writing it here has a value that is out of range blamed on the line that places it.
  writeObjectInclude(object);
  return object;
}
