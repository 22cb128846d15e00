import { decodeAs } from './decodeAs.js';

// GBK gives a character to nearly any two high bytes, so other scripts pass for Chinese: "Москва" is "填耜忄". What
// tells them apart is whether a reading is made of the characters that its language uses every day.

const EVERYDAY_CHINESE = new Set(
  '的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所然家种' +
    '事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心本前开但因只从想实日军者意无力长把机十民第公此' +
    '已工使情明性知全三又关点正业外将两高间由问很最重并物手应向头文体政美相见被利二等产或新制身果加西月话合回特代内信' +
    '表化老给世位次度门任常先海通教儿原东声提立及比员解水名真论处义各入几口认条平系气题活更别打女变四总何电数安少报才' +
    '结反受目量再建务做接必场件计管期市直资命山金指许统区保至队形社便空决治展科司五基书非则听白界达光放强即难且权思完' +
    '设式色路记南品住告类求据程北边张该交规万取格领共确传师观清今院让识带导运风步改收根干造联持组每车极服快办议元英士' +
    '证近失转令准布始存未远台单具字流备连调深商算质团集百需价花华城石级整府离请技际约示复病息线官火断精满支视消器容照' +
    '九增研写称企八功包片委查轻易早除农装广显六七男否启停禁状态码编类型删审核待付款退订货账户密号省县镇乡村街镇优良差' +
    '低红黄蓝绿黑灰紫春夏秋冬左右初末私闭锁菜钮录按默普隐藏异败输汉族婚硕博专班课校岁周季秒米克吨升斤瓶箱盒袋套份' +
    '青龙乐庆档案河湖江库卡毫池古阿汽茶酒饭房楼层脑短冷暖慢轻宽厚旧假测订购领客顾馆环济贷典封故惠奖缴离留免票评企签券',
);

const EVERYDAY_KOREAN =
  '가각간갈감갑강개객거건검게격결경계고곡골공과관광괴교구국군권귀규균그극근글금급기긴길김나난날남낮내냐네녀년노녹논농높뉴' +
  '는능니님다단달담답당대더덕데도독동되됨두드든들등디라락란람랑래량러레렌려력련령례로록론료루류르른를름리린릴림립마만말' +
  '망매머메면명모목몰몽무문물미민바박반발방배백버번범법베벨변별병보복본봉부북분불브블비빈빨사산살삼삭상새색생서석선설섬' +
  '성세센셜션소속손솔송수숙순술스슬습승시식신실심아악안알암압앙애액야약양어언업없에엘여역연열영예오옥온올와완왕외요용우' +
  '운울움원월웨위유육율으은을음읍응의이익인일임입있자작잔장재저적전절점접정제조족존종좌주죽준중즈증지직진질집차착참창채' +
  '책처천철청체초총최추축춘출충취츠치칠침카칸캐케코콜콩쿠크큰키타탁탄탈태터테토통퇴투트특티팀파판팔패페편평폐포폴표품푸' +
  '프플피필하학한할함합항해행향허험헤혁현협형혜호혼홍화확환활황회효후휴흥희히';

/** The fewest Chinese characters that can hardly fit a loose rule by chance. */
const ENOUGH = 5;

interface Rival {
  encoding: string;
  word: RegExp;
  /** A short Chinese word may fit too. */
  isLoose?: boolean;
}

const RIVALS: Rival[] = [
  { encoding: 'euc-jp', word: /[ぁ-んァ-ヶ]{2}/ },
  { encoding: 'windows-1251', word: /^(?=.*[аеиоуыэюяі])[А-ЩЭ-ЯІЇЄЈ]?[а-яёіїєўјљњ]{3,}$/ },
  { encoding: 'windows-1251', word: /^(?!.*[^АЕИОУЫЭЮЯ]{4})[А-Я]{4,}$/, isLoose: true },
  { encoding: 'koi8-r', word: /^(?!.*[^аеиоуыэюяАЕИОУЭЮЯ]{5})[А-Яа-я][а-яё]{3,}$/, isLoose: true },
  { encoding: 'windows-1253', word: /^[Α-ΩΆΈΉΊΌ]?[ά-ώΐ]{3,}$/ },
  { encoding: 'windows-1256', word: /^[ء-غف-ي]{4,}$/, isLoose: true },
  {
    encoding: 'windows-874',
    word: /^(?:[เ-ไ]?[กขคงจชซญฐณดตถทธนบปผฝพฟภมยรลวศษสหอฮ][\u0e31\u0e34-\u0e39]?[\u0e47-\u0e4c]?[ะาำ]?){2,}$/,
    isLoose: true,
  },
];

/** The code pages in which these bytes read better than as `gbk`, their Chinese reading if they have one. */
export function rivalsOfChinese(bytes: Buffer, gbk: string | undefined): string[] {
  const characters = new Set(gbk?.match(/\p{sc=Han}/gu));
  const chinese = share(characters, (character) => EVERYDAY_CHINESE.has(character));
  const isShort = gbk !== undefined && characters.size < ENOUGH;
  const fitting = RIVALS.filter(({ encoding, word, isLoose }) => {
    const words = decodeAs(encoding, bytes)?.match(/[^\0-\x7f]+/g);
    const score = share(new Set(words), (one) => word.test(one));
    return isShort ? !isLoose && score === 1 && chinese < 0.5 : score >= chinese + (isLoose ? 0.7 : 0.5);
  });
  const korean = gbk !== undefined && mayBeKorean(bytes, gbk, chinese) ? ['euc-kr'] : [];
  return [...new Set([...fitting.map(({ encoding }) => encoding), ...korean])];
}

/** Korean's code page uses the first half of the same bytes. Chinese text seldom stays in it, or has spaces. */
function mayBeKorean(bytes: Buffer, gbk: string, chinese: number): boolean {
  const text = decodeAs('euc-kr', bytes) ?? '';
  const syllables = new Set(text.match(/\p{sc=Hangul}/gu));
  if (syllables.size === 0 || /[\p{sc=Han}\p{Co}]/u.test(text) || /编码|名称/.test(gbk)) return false;
  if (syllables.size >= (/\p{sc=Han} \p{sc=Han}/u.test(gbk) ? 4 : 10)) return true;
  const korean = share(syllables, (syllable) => EVERYDAY_KOREAN.includes(syllable));
  return syllables.size < ENOUGH ? korean === 1 && chinese <= 0.5 : korean > Math.max(chinese + 0.2, 0.6);
}

function share(texts: Set<string>, fits: (text: string) => boolean): number {
  return [...texts].filter(fits).length / (texts.size || 1);
}
