const unlikeWestern = [
  /[\x80-\x9f¤¦¨¬¯¸ƒˆ˜‚†‡]/, // characters that people hardly type
  /[À-ÖØ-öø-ÿ]{4}|(?<![A-Za-zÀ-ÿ])[À-ÖØ-öø-ÿ]{2,3}(?![A-Za-zÀ-ÿ])/, // a word of accented letters alone
  /[a-zß-öø-ÿ][À-ÖØ-ÞŠŽŒŸ]|[à-öø-ÿ][A-Z]|\p{Lu}[À-ÖØ-ÞŠŽŒŸ]\p{Ll}/u, // a capital inside a word
  /Ð[^\0-\x7f]|[^\0-\x7f][ÐÞ]/, // A型 is "AÐÍ"
  /\p{L}[„”•™‰‹›]\p{L}|^[ŽŸ][b-df-hj-np-tv-z]/u, // accents from DOS and the old Mac
  /[¡-©®°-´¶·¹¼-¿×÷][¡-ª¬-º¼-ÿ]|[À-ÿ][¡-©¬¯-±µ-¸º¼-¿×÷]|[«»µªº][¡-¿×÷]/, // a sign joined to another, or to an accent
  /[¹²³¼-¾±§¶][A-Za-z]|(?<![A-Za-z])[«»µªº][À-ÿ](?![A-Za-z])/, // a sign where a letter belongs
];

/** Whether text that was decoded as Windows-1252 is something that a person would write. */
export function readsAsWestern(text: string): boolean {
  const words = text.split(/[\t-\r ,;"\xa0]+/).filter((word) => /[^\0-\x7f]/.test(word));
  const odd = words.filter((word) => unlikeWestern.some((pattern) => pattern.test(word)));
  return odd.length <= words.length / 10;
}

/** What Windows-1252 shows for a letter of Central European, Turkish or Baltic text: "Gdańsk" is "Gdañsk". */
const DOUBTFUL = /[àâãåæçèêëìîïðñòõøùûýþœÿ£¥ª¯³¹º¼¾¿]|í(?=i)/gi;

/** Where Western languages put those characters, and the others do not. */
const WESTERN_USES = new RegExp(
  [
    /ã[oe]|õe|ç(?=[aouãõ])|(?<=[aeiou])ñ(?=[aeiouáéíóú])|(?<=[aeou])[ëï](?![ak])|œ[ui]/,
    /(?<!\p{L})à(?!\p{L})|(?<=[tlj])à(?!\p{L})|(?<=o|pi)ù|(?<=ff)è|(?<=[^aeoy\P{L}])è(?=[^aeiouyj]{1,2}e|[gq]ue|s(?!\p{L}))/u,
    /(?<!i)ê(?=t[er]|me|ch|ve|n(?:e|ci)|ni[ao]|[ts](?!\p{L}))|â(?=t[eir]|ge|ch|[bn][cl]|ni[aco])|(?<=[ao])[îû]|î(?=le)|(?<=s)û(?=r)/u,
    /å|(?<![aeiouyáéíý])ø(?=[^aeiouáéí\P{L}]|erne)|(?<![aeiouyóêœ¹])æ(?=\p{L})/u,
    /(?<!\p{L})[£¥](?!\p{L})|(?<=(?<!\p{L})[ckd]?m)³(?!\p{L})|(?<=\d|(?<!\p{L})n)[ºª]|(?<!\p{L})[¼¾](?!\p{L})|¿(?=[^?\n]*\?)/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'giu',
);

/** Whether the same text could well be Polish, Czech, Hungarian, Turkish or the like, in its own code page. */
export function mayBeEasternLatin(text: string): boolean {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const western = count(WESTERN_USES);
  return count(DOUBTFUL) - western > western / 4;
}
