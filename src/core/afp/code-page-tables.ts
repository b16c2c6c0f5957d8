// The mappings are those of glibc's iconv, with the overline of some national pages read as the
// macron of Latin-1.

/** The character of each byte in code page 500. */
export const CODE_PAGE_500 = [
  '\x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f',
  '\x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f',
  '\x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07',
  '\x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a',
  ' \xa0âäàáãåçñ[.<(+!',
  '&éêëèíîïìß]$*);^',
  '-/ÂÄÀÁÃÅÇÑ¦,%_>?',
  'øÉÊËÈÍÎÏÌ`:#@\'="',
  'Øabcdefghi«»ðýþ±',
  '°jklmnopqrªºæ¸Æ¤',
  'µ~stuvwxyz¡¿ÐÝÞ®',
  '¢£¥·©§¶¼½¾¬|¯¨´×',
  '{ABCDEFGHI\xadôöòóõ',
  '}JKLMNOPQR¹ûüùúÿ',
  '\\÷STUVWXYZ²ÔÖÒÓÕ',
  '0123456789³ÛÜÙÚ\x9f',
].join('');

/**
 * Where each other page departs from 500: pairs of 500's character and the one that takes its byte.
 */
export const DEPARTURES = {
  '037': '[¢!|]!^¬¢^¬[|]',
  '273': 'ä{[Äß~]ÜÄ[¦ö@§~ß§@{äö¦}üü}\\ÖÖ\\Ü]',
  '277': 'å}[#]¤$ÅÅ$¦øø¦#Æ@ØØ@æ{Æ[¤]~ü{æ}åü~',
  '278': 'ä{å}[§é`]¤$ÅÄ#Å$¦ö`é#Ä@Ö¤]~ü§[{äö¦}åü~Ö@',
  '280': 'à{ç\\[°é]è}ì~]é¦ò`ù#£@§°[~ì£#§@{àò¦}èù`\\ç',
  '284': 'ñ¦!|^¬Ñ#¦ñ#Ñ~¨¬^|!¨~',
  '285': '[$!|]!$£^¬~¯£[¬^|]¯~',
  '297': 'à@ç\\[°é{è}]§¦ù`µ#£@à°[µ`~¨£#§]¨~{é}èù¦\\ç',
  '1047': '[¢!|]!Ý[¢¬¬Ý|¨¨]',
  '1140': '[¢!|]!^¬¤€¢^¬[|]',
  '1141': 'ä{[Äß~]ÜÄ[¦ö@§¤€~ß§@{äö¦}üü}\\ÖÖ\\Ü]',
  '1142': 'å}[#]€$ÅÅ$¦øø¦#Æ@ØØ@æ{Æ[¤]~ü{æ}åü~',
  '1143': 'ä{å}[§é`]€$ÅÄ#Å$¦öÉ\\`é#Ä@Ö¤]~ü§[{äö¦}åü~\\ÉÖ@',
  '1144': 'à{ç\\[°é]è}ì~]é¦ò`ù#£@§°[¤€~ì£#§@{àò¦}èù`\\ç',
  '1145': 'ñ¦!|^¬Ñ#¦ñ#Ñ¤€~¨¬^|!¨~',
  '1146': '[$!|]!$£^¬¤€~¯£[¬^|]¯~',
  '1147': 'à@ç\\[°é{è}]§¦ù`µ#£@à°[¤€µ`~¨£#§]¨~{é}èù¦\\ç',
  '1148': '¤€',
  '1149': '[Þ]Æ^Ö`ð@Ðð`þ{æ}Æ]¤€~öÐ@Þ[´\\{þö~}æ\\´Ö^',
} as const;
/**
 * Bytes X'40' to X'FF' of the pages for Central Europe, Greek and Cyrillic, and of their forms with
 * the euro. X'1A' stands where a page has nothing.
 */
export const OTHER_SCRIPTS = {
  '870': [
    ' \xa0âäţáăčçć[.<(+!&éęëůíîľĺß]$*);^',
    '-/ÂÄ˝ÁĂČÇĆ|,%_>?ˇÉĘËŮÍÎĽĹ`:#@\'="',
    '˘abcdefghiśňđýřş°jklmnopqrłńš¸˛¤',
    'ą~stuvwxyzŚŇĐÝŘŞ·ĄżŢŻ§žźŽŹŁŃŠ¨´×',
    '{ABCDEFGHI\xadôöŕóő}JKLMNOPQRĚűüťúě',
    '\\÷STUVWXYZďÔÖŔÓŐ0123456789ĎŰÜŤÚ\x9f',
  ].join(''),
  '875': [
    ' ΑΒΓΔΕΖΗΘΙ[.<(+!&ΚΛΜΝΞΟΠΡΣ]$*);^',
    '-/ΤΥΦΧΨΩΪΫ|,%_>?¨ΆΈΉ\xa0ΊΌΎΏ`:#@\'="',
    '΅abcdefghiαβγδεζ°jklmnopqrηθικλμ',
    '´~stuvwxyzνξοπρσ£άέήϊίόύϋώςτυφχψ',
    '{ABCDEFGHI\xadωΐΰ‘―}JKLMNOPQR±½\x1a\u0387’¦',
    '\\\x1aSTUVWXYZ²§\x1a\x1a«¬0123456789³©\x1a\x1a»\x9f',
  ].join(''),
  '1025': [
    ' \xa0ђѓёєѕіїј[.<(+!&љњћќўџЪ№Ђ]$*);^',
    '-/ЃЁЄЅІЇЈЉ|,%_>?ЊЋЌ\xadЎЏюаб`:#@\'="',
    'цabcdefghiдефгхийjklmnopqrклмноп',
    'я~stuvwxyzрстужвьызшэщчъЮАБЦДЕФГ',
    '{ABCDEFGHIХИЙКЛМ}JKLMNOPQRНОПЯРС',
    '\\§STUVWXYZТУЖВЬЫ0123456789ЗШЭЩЧ\x9f',
  ].join(''),
  '1153': [
    ' \xa0âäţáăčçć[.<(+!&éęëůíîľĺß]$*);^',
    '-/ÂÄ˝ÁĂČÇĆ|,%_>?ˇÉĘËŮÍÎĽĹ`:#@\'="',
    '˘abcdefghiśňđýřş°jklmnopqrłńš¸˛€',
    'ą~stuvwxyzŚŇĐÝŘŞ˙ĄżŢŻ§žźŽŹŁŃŠ¨´×',
    '{ABCDEFGHI\xadôöŕóő}JKLMNOPQRĚűüťúě',
    '\\÷STUVWXYZďÔÖŔÓŐ0123456789ĎŰÜŤÚ\x9f',
  ].join(''),
  '1154': [
    ' \xa0ђѓёєѕіїј[.<(+!&љњћќўџЪ№Ђ]$*);^',
    '-/ЃЁЄЅІЇЈЉ|,%_>?ЊЋЌ\xadЎЏюаб`:#@\'="',
    'цabcdefghiдефгхийjklmnopqrклмноп',
    'я~stuvwxyzрстужвьызшэщчъЮАБЦДЕФГ',
    '{ABCDEFGHIХИЙКЛМ}JKLMNOPQRНОПЯРС',
    '\\€STUVWXYZТУЖВЬЫ0123456789ЗШЭЩЧ\x9f',
  ].join(''),
  '4971': [
    ' ΑΒΓΔΕΖΗΘΙ[.<(+!&ΚΛΜΝΞΟΠΡΣ]$*);^',
    '-/ΤΥΦΧΨΩΪΫ|,%_>?¨ΆΈΉ\xa0ΊΌΎΏ`:#@\'="',
    '΅abcdefghiαβγδεζ°jklmnopqrηθικλμ',
    '´~stuvwxyzνξοπρσ£άέήϊίόύϋώςτυφχψ',
    '{ABCDEFGHI\xadωΐΰ‘―}JKLMNOPQR±½\x1a\u0387’¦',
    '\\\x1aSTUVWXYZ²§\x1a\x1a«¬0123456789³©€\x1a»\x9f',
  ].join(''),
} as const;

/** Bytes X'80' to X'FF' of the pages of Windows, OS/2 and DOS. 858 is 850 with the euro. */
export const ASCII_UPPER_HALVES = {
  '437': [
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ',
    'áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐',
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀',
    'αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  ].join(''),
  '850': [
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ',
    'áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐',
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀',
    'ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  ].join(''),
  '858': [
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ',
    'áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐',
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈ€ÍÎÏ┘┌█▄¦Ì▀',
    'ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  ].join(''),
  '1004': [
    '\x1a\x1a‚\x1a„…†‡ˆ‰Š‹Œ\x1a\x1a\x1a\x1a‘’“”•–—˜™š›œ\x1a\x1aŸ',
    '\xa0¡¢£¤¥¦§¨©ª«¬\xad®¯°±²³´µ¶·¸¹º»¼½¾¿',
    'ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß',
    'àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ',
  ].join(''),
  '1252': [
    '€\x1a‚ƒ„…†‡ˆ‰Š‹Œ\x1aŽ\x1a\x1a‘’“”•–—˜™š›œ\x1ažŸ',
    '\xa0¡¢£¤¥¦§¨©ª«¬\xad®¯°±²³´µ¶·¸¹º»¼½¾¿',
    'ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß',
    'àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ',
  ].join(''),
} as const;

/** Bytes X'40' to X'FF' of the single-byte halves of the mixed pages, by IBM's numbers. */
const HALVES = {
  290: [
    ' ｡｢｣､･ｦｧｨｩ£.<(+|&ｪｫｬｭｮｯ□ｰ□!¥*);¬',
    '-/abcdefgh□,%_>?[ijklmnop`:#@\'="',
    ']ｱｲｳｴｵｶｷｸｹｺqｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉr□ﾊﾋﾌ',
    '~‾ﾍﾎﾏﾐﾑﾒﾓﾔﾕsﾖﾗﾘﾙ^¢\\tuvwxyzﾚﾛﾜﾝﾞﾟ',
  ],
  1027: [
    ' □｡｢｣､･ｦｧｨ¢.<(+|&ｩｪｫｬｭｮｯｰｱ!$*);¬',
    '-/ｲｳｴｵｶｷｸｹ□,%_>?ｺｻｼｽｾｿﾀﾁﾂ`:#@\'="',
    '□abcdefghiﾃﾄﾅﾆﾇﾈ□jklmnopqrﾉﾊﾋﾌﾍﾎ',
    '‾~stuvwxyzﾏﾐﾑ[ﾒﾓ^£¥ﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝ]ﾞﾟ',
  ],
  833: [
    ' □\uffa0ﾡﾢﾣﾤﾥﾦﾧ¢.<(+|&□ﾨﾩﾪﾫﾬﾭﾮﾯ!$*);¬',
    '-/ﾰﾱﾲﾳﾴﾵﾶﾷ¦,%_>?[□ﾸﾹﾺﾻﾼﾽﾾ`:#@\'="',
    ']abcdefghiￂￃￄￅￆￇ□jklmnopqrￊￋￌￍￎￏ',
    '‾~stuvwxyzￒￓￔￕￖￗ^□\\□□□□□□□ￚￛￜ□□□',
  ],
  836: [
    ' □□□□□□□□□£.<(+|&□□□□□□□□□!¥*);¬',
    '-/□□□□□□□□¦,%_>?□□□□□□□□□`:#@\'="',
    '□abcdefghi□□□□□□□jklmnopqr□□□□□□',
    '~‾stuvwxyz□□□□□□^□\\□□□□□□□[]□□□□',
  ],
  37: [
    ' □□□□□□□□□¢.<(+|&□□□□□□□□□!$*);¬',
    '-/□□□□□□□□¦,%_>?□□□□□□□□□`:#@\'="',
    '□abcdefghi□□□□□□□jklmnopqr□□□□□□',
    '□~stuvwxyz□□□□□□^□□□□□□□□□[]□□□□',
  ],
};

/** The capitals and digits are the same in all, but for the two signs before S. A box is no character. */
function singleBytes(half: keyof typeof HALVES, beforeS: string): string {
  const rest = `{ABCDEFGHI□□□□□□}JKLMNOPQR□□□□□□${beforeS}STUVWXYZ□□□□□□0123456789□□□□□\x9f`;
  return (HALVES[half].join('') + rest).replaceAll('□', '\x1a');
}

/**
 * The pages that shift between a single-byte half and a double-byte set, with IBM's code page
 * members for the two.
 */
// prettier-ignore
export const MIXED_PAGES = {
  '930': { single: singleBytes(290, '$□'), double: 300, members: ['T1H00290', 'T10300'], language: 'Japanese, Katakana' },
  '933': { single: singleBytes(833, '₩□'), double: 834, members: ['T1H00833', 'T10834'], language: 'Korean' },
  '935': { single: singleBytes(836, '$□'), double: 837, members: ['T1H00836', 'T10837'], language: 'Simplified Chinese' },
  '937': { single: singleBytes(37, '\\□'), double: 835, members: ['T1H00037', 'T10835'], language: 'Traditional Chinese' },
  '939': { single: singleBytes(1027, '\\□'), double: 300, members: ['T1H01027', 'T10300'], language: 'Japanese, Latin' },
  '1390': { single: singleBytes(290, '$€'), double: 16684, members: ['T1H00290', 'T1K300'], language: 'Japanese, Katakana' },
  '1399': { single: singleBytes(1027, '\\€'), double: 16684, members: ['T1H01027', 'T1K300'], language: 'Japanese, Latin' },
} as const;
