import type { Intent } from '../../afp/modca/color-management';
import { optional, word } from './declare';

const INTENT_LABELS: Record<Intent, string> = {
  perceptual: 'Pleasing (PERCEPTUAL)',
  saturation: 'Vivid (SATURATION)',
  relcm: "True to the paper's white (RELCM)",
  abscm: 'Exact (ABSCM)',
};

function intent(keyword: string, label: string, of: string): typeof INTENT {
  const help = `How the colours of ${of} are rendered.`;
  return { ...INTENT, keyword, label, help };
}

/** Of one object or graphic. */
export const INTENT = optional(
  word(INTENT_LABELS, {
    keyword: 'RENDER',
    label: 'Render its colours',
    help: 'How colours that the printer lacks are rendered.',
  }),
  'As the page',
);

/** After the command RENDER. */
export const RENDERING = {
  ioca: intent('IOCA', 'Images', 'images'),
  objc: intent('OBJC', 'Other objects', 'objects in containers'),
  ptoca: intent('PTOCA', 'Text', 'text'),
  goca: intent('GOCA', 'Graphics', 'graphics'),
};

/** It has no keyword of its own. */
export const APPEARANCE = optional(
  word(
    { default: "The printer's own", monoch: 'One colour' },
    {
      keyword: 'MONOCH',
      label: 'Appearance',
      help: 'After RENDER, prints as a one-colour printer would.',
    },
  ),
  'Not said',
);

export const CMR_MODE = word(
  {
    audit: 'Describes the input (AUDIT)',
    instr: 'Is to be applied (INSTR)',
    link: 'Links both (LINK)',
  },
  { keyword: 'CMR', label: 'Mode', help: 'Applies a colour management resource.', usual: 'audit' },
);
