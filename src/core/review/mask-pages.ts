import { readBarcodeObject, writeBarcodeObject } from '../afp/bcoca/barcode-object';
import { barcodeCodePage } from '../afp/bcoca/symbol';
import type { Content, EmbeddedMark, Mark } from '../afp/marks';
import { readObjectArea } from '../afp/modca/object-area';
import { readObject } from '../afp/read-fields';
import { childrenNamed, rewriteField } from '../afp/structured-fields';
import { Report } from '../base/diagnostics';
import type { Build } from '../pipeline/pipeline';
import type { Job } from '../print/job';
import type { Page } from '../print/pages';
import { originsOf } from '../scene/targets';
import { Disguise } from './disguise';

/** Everything else in the object stays, so the symbol keeps its place and size. */
function maskedBarcode(
  mark: EmbeddedMark,
  content: Content,
  disguise: Disguise,
  { setting }: Build,
): Mark {
  const { object } = mark;
  const symbols = readBarcodeObject(object).symbols.map((symbol) => {
    const coding = symbol.font
      ? setting.fonts.typeface(symbol.font)
      : barcodeCodePage(symbol.style);
    const data = coding.encode(disguise.barcode(coding.decode(symbol.data), symbol.style.type));
    return childrenNamed(
      readObject(writeBarcodeObject({ ...symbol, data }, readObjectArea(object).turn, content)),
      'BDA',
    );
  });
  return {
    ...mark,
    object: readObject(
      rewriteField({ ...object, children: [...childrenNamed(object, 'BOG'), ...symbols.flat()] }),
    ),
  };
}

function maskedContent(page: Page, disguise: Disguise, build: Build): Content {
  const content = page.content();
  const origins = originsOf(build, page);
  const { clear } = build.project.editor;
  const commands = new Set(page.rows.flatMap(({ field, record }) => (field ? [record] : [])));
  const marks = content.marks.flatMap((mark): Mark | Mark[] => {
    if (mark.kind !== 'text' && mark.kind !== 'embedded') return mark;
    // What came ready made among the data belongs to no field, and so cannot have been chosen to
    // stay clear.
    const index = mark.source && !commands.has(mark.source.record) ? mark.source.descriptor : -1;
    const descriptor = page.dataMap?.descriptors[index];
    const origin = origins[index];
    const isDesign =
      descriptor?.fixedText === true ||
      descriptor?.record?.printsPageNumber === true ||
      descriptor?.graphic !== undefined;
    const isClear =
      isDesign ||
      (origin !== undefined && (clear.includes(origin.element) || clear.includes(origin.line)));
    if (isClear && !descriptor?.barcode?.joined) return mark;
    const masked = new Report().attempt((): Mark | undefined => {
      if (mark.kind === 'embedded') {
        if (mark.object.name !== 'BBC') return undefined;
        return maskedBarcode(mark, content, disguise, build);
      }
      const typeface = build.setting.fonts.typeface(mark.font);
      return { ...mark, bytes: typeface.encode(disguise.text(typeface.decode(mark.bytes))) };
    });
    // A picture among the data may be a signature. What cannot be masked is left out.
    return masked ?? [];
  });
  return { ...content, marks };
}

/**
 * The same pages, because they are formatted from the real data; but what the data prints on them
 * is masked.
 */
export function maskedJob(job: Job, build: Build): Job {
  const disguise = new Disguise(build.project);
  return {
    ...job,
    *events() {
      for (const event of job.events()) {
        if (event.kind !== 'page') {
          yield event;
        } else {
          yield {
            kind: 'page',
            page: Object.assign(Object.create(event.page) as Page, {
              content: () => maskedContent(event.page, disguise, build),
            }),
          };
        }
      }
    },
  };
}
