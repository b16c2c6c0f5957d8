import { describe } from 'vitest';
import { classification, CMR_NAME, CMR_TRIPLET, cmrGroup, lnd } from '../../testing/descriptors';
import { LAYOUT, LINE, OBJECT, pageSource } from '../../testing/page-sources';
import { holdsEveryWay } from '../../testing/round-trips';

// Objects, colour management, and what a form definition asks of its printer. Every expected byte
// is worked out from MO:DCA, chapters 5 and 6 and appendix D.

const ofPages = (table) => holdsEveryWay(pageSource, table);
const ofForms = (table) => holdsEveryWay((words) => `FORMDEF A ${words};`, table);

const DEFINE = `;\nDEFINE C ${CMR_NAME}`;
const LOCAL_ID = '0722 30 00000001';
const IN_UTF16 = '0601 0000 04B0';
const PDF = classification('01', '19');
const intents = (four: string) => `0A95 0000 ${four} 0000`;
const iob = (type: string, triplets: string, name = '<B>') =>
  `${name} 00 ${type} 000000 000000 00002D00 FFFFFF FFFFFF 00 ${triplets}`;
const placed = (declaration: string, options = '') =>
  `${DEFINE}${OBJECT} ${declaration}${LINE} OBJECT O ${options}`;
const named = (name: string, field: string, triplets: string) => [
  `; OBJECT O OBXNAME ${name} OBTYPE IOCA${LINE} OBJECT O`,
  'IOB',
  iob('FB', `${triplets} ${LOCAL_ID}`, field),
];
const SECONDARY = "OTHER OBID PDFSPO OB2RESOURCE A'i' OB2XNAME S OB2ID PDFRO";

describe('OBJECT', () =>
  ofPages([
    named("X'C1C2'", '<AB>', ''),
    named("E'AB'", '<AB>', ''),
    named("A'AB'", '<AB>', '0601 0000 0333 06020100 4142'),
    named("U8'AB'", '<AB>', '0601 0000 04B8 06020100 4142'),
    named("X8'41E282AC'", '<A>', '0601 0000 04B8 08020100 41E282AC'),
    named("U16'AB'", '<AB>', `${IN_UTF16} 08020100 00410042`),
    named("X16'00410042'", '<AB>', `${IN_UTF16} 08020100 00410042`),
    [placed('IOCA RENDER SATURATION'), 'IOB', iob('FB', `${LOCAL_ID} ${intents('02 FF FF FF')}`)],
    [placed('GOCA RENDER ABSCM'), 'IOB', iob('BB', `${LOCAL_ID} ${intents('FF FF FF 03')}`)],
    [
      placed('OTHER OBID PDFSPO', 'OBPAGE 3 OBCPSS TRIMBOX'),
      'IOB',
      iob('92', `${PDF} ${LOCAL_ID} 085A AF 00 00000002 059C 0000 04`),
    ],
    [
      placed('OTHER OBID TIFF OBRESOLUTION 300 150 IN'),
      'IOB',
      iob('92', `${classification('01', '0E')} ${LOCAL_ID} 0A9A 0000 00 00 0BB8 05DC`),
    ],
    [
      placed('OTHER OBID TIFF', 'OBRESOLUTION 40 40 CM'),
      'IOB',
      iob('92', `${classification('01', '0E')} ${LOCAL_ID} 0A9A 0000 01 01 0190 0190`),
    ],
    [
      placed('OTHER OBID PDFSPO CMYKEURO'),
      'IOB',
      iob('92', `${PDF} ${LOCAL_ID} 0D02DE10 06072B120004030301`),
    ],
    [
      placed('OTHER OBID PDFSPO CMYKSWOP'),
      'MDR',
      `0027 0D02DE10 06072B120004030300 ${classification('40', '2E')}`,
    ],
    [
      placed(SECONDARY),
      'IOB',
      iob('92', `${PDF} ${LOCAL_ID} 0601 FFFF 01F4 0C02DE00 <S> 0502BE00 69`),
    ],
    [placed(SECONDARY), 'MDR', `0026 0C02DE00 <S> ${classification('40', '1A')}`],
    [
      placed('IOCA OB2CMR C LINK'),
      'IOB',
      iob('FB', `${LOCAL_ID} ${IN_UTF16} ${CMR_TRIPLET} 0591 00 03 01`),
    ],
    [placed('IOCA OB2CMR C LINK'), 'MDR', cmrGroup('03 01')],
    [placed('IOCA OBNOKEEP'), 'MDR'],
    [placed('IOCA OBKEEP'), 'MDR', '000E 0C028400 <B>'],
    [placed('OTHER OBID PDFSPO OBKEEP NOPRELOAD'), 'MDR', `0026 0C02CE00 <B> ${PDF}`],
    [
      `; PAGEFORMAT B${OBJECT} IOCA${LINE} OBJECT O; PAGEFORMAT C${OBJECT} GOCA${LINE} OBJECT O`,
      'IOB',
      iob('FB', LOCAL_ID),
      iob('BB', '0722 30 00000002'),
    ],
  ]));

describe('PRELOAD and PRERIP', () =>
  ofPages([
    [placed('IOCA OBKEEP'), 'BSG'],
    [placed('IOCA OBKEEP PRELOAD'), 'BSG', ''],
    [placed('IOCA OBKEEP PRELOAD'), 'MDR', '000E 0C028400 <B>', '000E 0C028400 <B>'],
    [`${OBJECT} IOCA OBKEEP PRELOAD${LINE}`, 'MDR', '000E 0C028400 <B>'],
    [placed('IOCA OBKEEP PRELOAD PRERIP'), 'PPO', '0018 FB 0000 80 FFFFFF FFFFFF 0C028400 <B>'],
    [
      placed(
        'OTHER OBID PDFSPO OBKEEP PRELOAD PRERIP RIPSIZE 3 4 RIPMAP TRIM RIPOFFSET 1 2 ' +
          'RIPROTATE 90 270 RIPPAGE ALL RIPPSS ARTBOX',
      ),
      'PPO',
      `0049 92 0000 58 000001 000002 0C02CE00 <B> ${PDF} 030410 084B 0000 0960 0960 ` +
        '094C 02 000003 000004 059C 0000 05',
    ],
    [
      `; OVERLAY B PRELOAD${LINE}`,
      'MPO',
      '0012 0C028400 <O1B> 04240201',
      '0012 0C028400 <O1B> 04240201',
    ],
    [
      `; OVERLAY B PRELOAD PRERIP RIPROTATE 180${LINE}`,
      'PPO',
      '0018 DF 0000 20 FFFFFF FFFFFF 0C028400 <O1B>',
    ],
    [`; DOFONT F 'Ab' PRELOAD${LINE} FONT F`, 'BSG', ''],
  ]));

describe('EXTREF, and colour in a page definition', () =>
  ofPages([
    [`; FONT GT12; EXTREF GT12${LINE}`, 'LND', lnd()],
    [`; FONT GT12; EXTREF FONT GT12${LINE}`, 'MCF', '0016 0C028E00 <X0GT12> 04240501 04260000'],
    [`${DEFINE}; EXTREF OB2CMR C AUDIT${LINE}`, 'MDR', cmrGroup('01 01')],
    [
      `; EXTREF OB2R I OB2XNAME S OB2ID 26${LINE}`,
      'MDR',
      `0026 0C02DE00 <S> ${classification('40', '1A')}`,
    ],
    [
      `; PAGEFORMAT B; RENDER IOCA PERCP PTOCA RELCM${LINE}`,
      'PEC',
      `0000 ${intents('00 FF 01 FF')}`,
    ],
    [`${DEFINE}; PAGEFORMAT B; CMR C INSTR${LINE}`, 'MDR', cmrGroup('02 02')],
    [`${DEFINE}${LINE}; FIELD LENGTH 1 BARCODE TYPE 1 CMR C AUDIT`, 'MDR', cmrGroup('01 01')],
    [
      `${DEFINE}${LAYOUT}; DRAWGRAPHIC CIRCLE RADIUS 9 RENDER SATURATION CMR C INSTR`,
      'MDR',
      cmrGroup('02 01'),
    ],
  ]));

describe('colour in a form definition', () =>
  ofForms([
    ['; RENDER PRINTFILE OBJC SATUR GOCA ABSCM', 'PEC', `0000 ${intents('FF 02 FF 03')}`],
    ['; RENDER 3 MONOCH', 'PEC', '0000 085A A8 00 00000002 0797 00 0001 0000'],
    [
      '; COPYGROUP B; RENDER IOCA RELCM DEFAULT',
      'PEC',
      `0000 ${intents('01 FF FF FF')} 0797 00 0000 0000`,
    ],
    [`${DEFINE}; CMR C PRINTFILE AUDIT`, 'MDR', cmrGroup('01 04')],
    [`${DEFINE}; CMR C 2 INSTR`, 'MDR', cmrGroup('02 03', '00C3', '085A A8 00 00000001')],
    [`${DEFINE}; COPYGROUP B; CMR C LINK`, 'MDR', cmrGroup('03 05')],
    [`; DEFINE C CMRNAME X16 '${'0043'.repeat(73)}'; CMR C AUDIT`, 'MDR', cmrGroup('01 04')],
  ]));

describe('fidelity', () =>
  ofForms(
    Object.entries({
      'TONERSAVER OFF': '0674 00 00 0000',
      'TONERSAVER ON': '0674 00 01 0000',
      'TONERSAVER DEVSETTING': '0674 00 FF 0000',
      'COLORVALUERR STOP': '0875 01 00 01 00 01 00',
      'COLORVALUERR CONTINUE REPORT': '0875 02 00 01 00 01 00',
      'FONTFID YES': '0778 01 00000000',
      'FONTFID NO': '0778 02 00000000',
      'TEXTERROR CONTINUE NOREPORT': '0786 02 00 02 0000',
      'BINERROR STOP': '0787 01 00000000',
      'BINERROR CONTINUE': '0787 02 00000000',
      'FINERROR STOP': '0788 01 00 01 0000',
      'CMRTAGFIDELITY CONTINUE': '0796 02 00 02 0000',
      '; CMRTAGFIDELITY STOP': '0796 01 00 01 0000',
    }).map(([words, triplet]) => [words, 'PFC', `00000000 ${triplet}`]),
  ));

/** An MMC, with keywords to go before X'D1', before X'E1', before X'F1' and before X'F4'. */
const mmc = ({ setups = '', form = '', media = '', overlays = '', id = '01' }) =>
  `${id} FF 0E00 ${setups} D100 ${form} E101 ${media} F100 ${overlays} F401 F8FF`;

describe('paper', () =>
  ofForms([
    [
      '; OVERLAY B; OVERLAY C; SUBGROUP OVERLAY B PFO C',
      'MMC',
      mmc({ form: 'D201', overlays: 'F202' }),
    ],
    ['N_UP 1 OVERLAY B 1 2 PFO', 'PMC', '01 00 136C DC <O1B> 0000F0 0001E0 0000'],
    ['N_UP 1 PLACE 1 OVERLAY B PFO', 'MPO', '0012 0C028400 <O1B> 04240201'],
    ["BIN 1 MEDIANAME 'BLUE'", 'MMT', "0011 08021100 'BLUE' 0722 40 00000001"],
    ['BIN 1 COMPID 10', 'MMT', '0016 0D021110 06072B12000403010A 0722 40 00000001'],
    ['BIN 1 COMPID 133', 'MMT', '0017 0E021110 06082B12000403018105 0722 40 00000001'],
    [
      "BIN 1 COMPID 10; SUBGROUP; SUBGROUP BIN 1 MEDIANAME 'BLUE'; SUBGROUP BIN 1",
      'MMC',
      mmc({ media: 'E800 E901' }),
      mmc({ media: 'E800 E902', id: '02' }),
      mmc({ id: '03' }),
    ],
    ['VFYSETUPD 258 3', 'MMC', mmc({ setups: 'B401 B502 B400 B503' })],
    ["VFYSETUP X'01AF'", 'MMC', mmc({ setups: 'B401 B5AF' })],
  ]));
