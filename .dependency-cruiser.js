// Imports point downward, and never in a circle. Each list is from the top down; folders in one row
// do not import each other.

const PROGRAMS = [['cli', 'app', 'review-page'], ['api'], ['core']];

const APP = [['shell'], ['features'], ['widgets'], ['ui'], ['state'], ['engine']];

const CORE = [
  ['checks', 'review', 'layouts'],
  ['delivery'],
  ['importers'],
  ['scene'],
  ['edits'],
  ['pipeline'],
  ['output'],
  ['print'],
  ['compiler'],
  ['ppfa', 'ogl'],
  ['source'],
  ['lowering'],
  ['project'],
  ['fonts'],
  ['afp'],
  ['base'],
];

function layerRules(root, rows) {
  return rows.flatMap((row, level) =>
    row.map((folder) => {
      const above = rows
        .slice(0, level + 1)
        .flat()
        .filter((other) => other !== folder);
      return {
        name: 'imports-point-downward',
        severity: 'error',
        from: { path: `^${root}/${folder}/` },
        to: { path: `^${root}/(${above.join('|')})/` },
      };
    }),
  );
}

export default {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'a-feature-imports-no-other',
      severity: 'error',
      from: { path: '^src/app/features/([^/]+)/' },
      to: { path: '^src/app/features/', pathNot: '^src/app/features/$1/' },
    },
    {
      name: 'commands-call-the-public-api',
      severity: 'error',
      from: { path: '^src/cli/' },
      to: { path: '^src/api/' },
    },
    ...layerRules('src', PROGRAMS),
    ...layerRules('src/app', APP),
    ...layerRules('src/core', CORE),
  ],
  options: {
    includeOnly: '^src/',
    exclude: ['\\.test\\.ts$', '^src/testing/'],
    // An import of a type counts too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
