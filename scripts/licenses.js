import license from 'rollup-plugin-license';

const LICENSES_FILE = 'third-party-licenses.txt';

/** By name. The worker is bundled apart from the page, and first, so both add to this. */
const bundled = new Map();

/** A Vite plugin that notes the packages in a bundle. */
export function noteLicenses() {
  function output(packages) {
    for (const found of packages) bundled.set(found.name, found);
  }
  return { ...license({ thirdParty: { output } }), apply: 'build' };
}

function entryOf({ name, version, license: kind, licenseText, noticeText, author }) {
  const text =
    licenseText ?? `The package has no licence file. Its author is ${author?.name ?? 'not named'}.`;
  return [`${name} ${version} (${kind})`, text.trim(), noticeText?.trim()]
    .filter(Boolean)
    .join('\n\n');
}

/** A Vite plugin that writes the licences of all the libraries and fonts that were noted. */
export const writeLicenses = () => ({
  name: 'write-licenses',
  apply: 'build',
  enforce: 'post',
  generateBundle() {
    const entries = [...bundled.keys()].sort().map((name) => entryOf(bundled.get(name)));
    const parts = ['Pelform includes these libraries and fonts.', ...entries];
    this.emitFile({
      type: 'asset',
      fileName: LICENSES_FILE,
      source: `${parts.join(`\n\n${'='.repeat(72)}\n\n`)}\n`,
    });
  },
});
