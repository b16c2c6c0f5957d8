import { codePage, findEbcdicPage, NAME_PAGE, type CodePage } from '../../afp/code-pages';
import { isAscii, looksLikeEbcdic } from '../../afp/text-encodings';
import { concat, fromHex } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import type { Literal } from '../../project/model';
import { isEbcdicEncoding } from '../records/data-format';
import type { Records } from '../records/records';
import type { AcifParameters } from './read-acif';

// Records are in the host's code page, whatever their file was in. So text is put into that code
// page too, and so is hex that was written for the file as it lies.

const FIRST_PRINTABLE = 0x20;

function hexOf({ triggers, indexes }: AcifParameters): Uint8Array {
  const literals = [...triggers.map(({ value }) => value), ...indexes.map(({ name }) => name)];
  return concat(literals.flatMap((literal) => ('hex' in literal ? [fromHex(literal.hex)] : [])));
}

/** The code page that the hex of a parameter file is in. */
function pageOfHex(parameters: AcifParameters, { format, page }: Records): CodePage {
  const isInEbcdic = findEbcdicPage(page.id) !== undefined;
  if (!isInEbcdic) return page;
  if (isEbcdicEncoding(format.encoding)) {
    const own = findEbcdicPage(format.encoding);
    return own ? codePage(own) : page;
  }
  // An ASCII file may be a copy of the host's data, or may be what ACIF reads on AIX or Windows.
  const hex = hexOf(parameters);
  const isStatedEbcdic = findEbcdicPage(parameters.codePage ?? '') !== undefined;
  return isStatedEbcdic || !isAscii(hex) || looksLikeEbcdic(hex) ? page : codePage('819');
}

export class AcifLiterals {
  private readonly hexPage: CodePage;
  private readonly namePage: CodePage;

  constructor(
    parameters: AcifParameters,
    private readonly records: Records,
  ) {
    this.hexPage = pageOfHex(parameters, records);
    this.namePage = parameters.codePage ? codePage(parameters.codePage) : this.hexPage;
  }

  /** Of a name or a constant, which goes into a tag. */
  textOf(literal: Literal): string {
    if ('text' in literal) return literal.text;
    const bytes = fromHex(literal.hex);
    const isOtherFamily = looksLikeEbcdic(bytes) && !findEbcdicPage(this.namePage.id);
    return (isOtherFamily && !this.namePage.isMultiByte ? NAME_PAGE : this.namePage).decode(bytes);
  }

  /** Of a trigger. One that starts with the carriage control has a single byte there. */
  bytesOf(literal: Literal, startsWithControl: boolean): Uint8Array {
    const { page } = this.records;
    if ('hex' in literal) {
      return fromHex(literal.hex).map((byte) => {
        if (this.hexPage === page || byte < FIRST_PRINTABLE) return byte;
        return page.byteOf(this.hexPage.characters.charAt(byte)) ?? byte;
      });
    }
    const { text } = literal;
    const lacking = [...text].find((character) => !page.has(character));
    if (lacking) throw new InputError('acif', `A trigger cannot match. ${page.lacks(lacking)}`);
    const control = startsWithControl ? page.byteOf(text.charAt(0)) : undefined;
    return control === undefined
      ? page.encode(text)
      : concat([[control], page.encode(text.slice(1))]);
  }
}
