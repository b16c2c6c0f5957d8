import { keysOf } from '../base/collections';
import { Report } from '../base/diagnostics';
import { hostLike } from '../fonts/looks';
import { SvgPainter } from '../output/svg';
import { buildProject, projectJob, proofDrawings, recordsOfProject } from '../pipeline/pipeline';
import { upright } from '../print/display-list';
import { withFonts } from '../project/font-uses';
import { TEMPLATES, type TemplateName } from '../project/templates';

/** Nearly every computer has fonts with the stand-ins' widths, which at this size look alike. */
const STYLES =
  'text{white-space:pre;font-kerning:none;text-rendering:geometricPrecision}' +
  '[font-family^=arimo]{font-family:Arial,"Liberation Sans",Helvetica,sans-serif}' +
  '[font-family^=tinos]{font-family:"Times New Roman","Liberation Serif",Times,serif}' +
  '[font-family^=cousine]{font-family:"Courier New","Liberation Mono",Courier,monospace}' +
  '[font-family*="700"]{font-weight:700}[font-family$=italic]{font-style:italic}';

async function pictureOf(name: TemplateName): Promise<string> {
  const project = TEMPLATES[name].create();
  // Text takes far fewer bytes than the outlines of made fonts.
  project.overlays = withFonts(project.overlays, hostLike);
  const report = new Report();
  const build = await buildProject(project, report);
  const job = projectJob(build, recordsOfProject(project, report));
  const { value: side } = await proofDrawings(build, job).next();
  if (!side) throw new Error(`The template ${name} prints nothing.`);
  const { width, height, items } = upright(side);
  const painter = new SvgPainter();
  const content = painter.paint(items);
  const { svg: definitions } = await painter.shared();
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" ` +
    `width="${width}" height="${height}"><style>${STYLES}</style>${definitions}${content}</svg>`
  );
}

/** The first side of each template as an SVG file. Only the build of the site imports this. */
export const PICTURES = await Promise.all(
  keysOf(TEMPLATES).map(async (name) => [name, await pictureOf(name)]),
);
