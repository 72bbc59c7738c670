// Tells a word from what the wrong encoding makes of one.

const OTHER_LETTER = String.raw`[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}]`;

const GARBLED = [
  // Controls, box drawing, and accents with no letter under them.
  /[\x80-\x9f\p{Co}\u2500-\u259f¤¦¨¬¯¸ƒˆ˜ˇ˘˙˚˛˝‗]/u,
  // A sign inside a word, or stuck to it.
  /(?![ºªµ])\p{L}[^\0-\x7f\p{L}\p{M}\s\u00ad\u05be\u05f3\u05f4\u060c\u3000-\u303f\u30fb\uff00-\uff65’‘´·–—…×°]+\p{L}/u,
  /[¢£¥³¹¼½¾±†‡‰§¶÷]\p{Ll}{2}|\p{Ll}{2}[¢£¥±¼¾‰§¶÷¿¡„‚]|\p{Ll}[–—·\xa0]\p{Ll}(?!\p{L})/u,
  // An accented letter of the wrong case.
  /\p{Ll}(?![\0-\x7f])\p{Lu}|(?![\0-\x7fßµºª])\p{Ll}\p{Lu}(?!\p{Ll})|\p{Lu}(?![\0-\x7f])\p{Lu}\p{Ll}{2}/u,
  // Two scripts in one word.
  new RegExp(`[a-z]${OTHER_LETTER}|${OTHER_LETTER}[a-z]`, 'iu'),
  /[a-z][\p{sc=Han}\p{sc=Hangul}][a-z]|^[\p{sc=Han}\p{sc=Hangul}][a-z]{2}|[\uff66-\uff9f][a-z]/u,
  // A Latin word of nothing but accented letters.
  /(?<![a-zA-Z\u00c0-\u024f])[\u00c0-\u024f]{3,}(?![a-zA-Z\u00c0-\u024f])|[\u00c0-\u024f]{5}/u,
  // Letters where their languages never put them.
  /ñ[b-df-hj-np-tv-z]|ń[aeiou]|ç[b-df-gj-np-tv-z]|[aeiou][ŕĺ]|[ŕĺ](?!\p{L})|[io]ė|[èò][aeiouk]|(?<!\p{L})ð/iu,
  /\p{L}[ùì]\p{L}|[aeiou]ő/u,
];

/** What Windows-1252 makes of other alphabets, in places where Western languages seldom have it. */
const SELDOM_WESTERN = [
  // Turkish ğ, ş and ı, Baltic š and ž, and Croatian đ, unless the word has an Icelandic vowel or ending.
  /^(?!þor|.*[áéíóúæ]).*(?:[þý]|(?<!r|fri|gu)ð(?!.*[aiu]r$)|^.ð)/i,
  // Czech and Croatian č, ř, ň, ů and ć.
  /è(?:n[aou]|j|t?i)|[aeiou]ø[aiou]|ø.*[áíýšž]|[áíýšž].*ø|^[bpt]?øe..|øej|eò|[aeiou]æ(?!r)|æi$|^èá|...[kr]ù$/i,
  // Romanian ă, ş and ţ, Hungarian ő, and Polish ś and ę.
  /\p{L}{2}[bcfginprstvz]ã(?!\p{L})|\p{L}{4}º|º\p{Ll}|y[õû]|\p{L}{3}õ(?!\p{L})|œ[^ubcdilst]|ê[gkbd]/iu,
  // Baltic ā, ī and ū, and half of an East Asian character.
  /[âîû].*[jk]|[jk].*[âîû]|[îû]\p{L}*[aou]s?(?!\p{L})|‰[^\d\s.,)]/iu,
];

/** The accented letters of each language that is written in Latin letters. */
const ALPHABETS = Object.values({
  catalan: 'àçèéíïòóúü',
  croatian: 'čćđšž',
  czech: 'áčďéěíňóřšťúůýž',
  danish: 'åæéø',
  dutch: 'áéèëíïóöúü',
  estonian: 'äõöüšž',
  french: 'àâæçèéêëîïôœùûüÿ',
  german: 'äéöüß',
  hungarian: 'áéíóöőúüű',
  icelandic: 'áæðéíóöøúýþ',
  italian: 'àèéìòóù',
  latvian: 'āčēģīķļņšūž',
  lithuanian: 'ąčęėįšųūž',
  polish: 'ąćęłńóśźż',
  portuguese: 'àáâãçéêíóôõúü',
  romanian: 'ăâîşţ',
  slovak: 'áäčďéíĺľňóôŕšťúýž',
  spanish: 'áéíñóúü',
  swedish: 'åäéö',
  turkish: 'âçğıîöşûü',
});

function mixesAlphabets(word: string): boolean {
  const letters = word.toLowerCase().match(/(?![×÷])[\u00df-\u024f]/g) ?? [];
  return !ALPHABETS.some((alphabet) => letters.every((letter) => alphabet.includes(letter)));
}

export function isGarbled(word: string): boolean {
  return GARBLED.some((pattern) => pattern.test(word)) || word.split(/\P{L}+/u).some(mixesAlphabets);
}

export const isSeldomWestern = (word: string): boolean => SELDOM_WESTERN.some((pattern) => pattern.test(word));
