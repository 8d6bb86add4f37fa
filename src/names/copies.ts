// Translated copies of a page, told from the title: "Kilns/ru", "Kilns/zh tw", "Kilns (Deutsch)" and "Kilns-fr".

/** ISO 639-1, and the longer codes that wikis often use. Most other three-letter codes are also words. */
const CODES = new Set(
  `aa ab af ak am an ar as av ay az ba be bg bh bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz ee el en eo es
  et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi hr ht hu hy ia id ie ig ii ik is it iu ja jv ka kg ki kk kl km
  kn ko ks ku kv kw ky la lb lg li ln lo lt lv mg mi mk ml mn mr ms mt my nb ne nl nn no nv ny oc om or os pa pl ps pt
  qu rm rn ro ru rw sa sc sd se sg sh si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr ts tt tw ty
  ug uk ur uz ve vi vo wa wo xh yi yo za zh zu ary arz ast azb bcl bho bjn ceb ckb crh dag diq dsb fil frp frr gsw
  hak hsb hyw ilo jbo kaa kab krc ksh lij lmo lzh mhr mni mwl mzn nds nqo nso pnb sah scn sco shn szl tcy tly tok tyv
  udm vec vls wuu xmf yue zgh qqq`.split(/\s+/),
);
/** Each language's name for itself. "Grammar (French)" is an article, while "Grammar (Français)" is a copy. */
const OWN_NAMES = new Set(
  `bahasa indonesia,bosanski,català,čeština,česky,dansk,deutsch,eesti,español,esperanto,euskara,français,galego,hrvatski,
  indonesia,italiano,latviešu,lietuvių,lietuviškai,magyar,nederlands,norsk,norsk bokmål,polski,português,
  português do brasil,română,slovenčina,slovenský,slovenščina,suomi,svenska,tiếng việt,türkçe,ελληνικά,беларуская,
  български,русский,српски,українська,עברית,العربية,فارسی,हिन्दी,বাংলা,ไทย,한국어,日本語,中文,简体中文,正體中文,繁體中文`.split(
    /,\s*/,
  ),
);
/** A code in lower case, so that "TCP/IP" and "AC/DC" have none, and perhaps a region or script after it. */
const NAMED_VARIANTS = 'han[st]|latn|cyrl|arab|deva|(?:in)?formal|tarask|x-old|classical|min-nan|yue|419';
const VARIANT = `(?:[- ](?:[a-zA-Z]{2}|[A-Z][a-z]{3}|${NAMED_VARIANTS}))?`;
const SUBPAGE = new RegExp(`^(.+)/([a-z]{2,3})${VARIANT}$`);
const HYPHENATED = new RegExp(`^(.+?)-([a-z]{2})${VARIANT}$`);
const BRACKETED = /^(.+) \(([^()]+)\)$/;

const sourceBy = (pattern: RegExp, languages: Set<string>, title: string): string | undefined => {
  const [, source, language = ''] = pattern.exec(title) ?? [];
  return languages.has(language.toLowerCase()) ? source : undefined;
};

/** The title of the page that this one is a copy of, if its title alone shows that. */
export function sourceOfCopy(title: string): string | undefined {
  if (title.endsWith(')')) return sourceBy(BRACKETED, OWN_NAMES, title);
  return title.includes('/') ? sourceBy(SUBPAGE, CODES, title) : undefined;
}

/** "Kilns-fr" is a copy only if "Kilns" exists, since "Wi-fi" and "Sci-fi" look the same. */
export const possibleSourceOfCopy = (title: string): string | undefined =>
  title.includes('-') ? sourceBy(HYPHENATED, CODES, title) : undefined;
