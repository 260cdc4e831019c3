/** General knowledge of how names are built. Nothing here is about a particular person or company. */

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** Each word of a group, to the group's first. */
function groups(text: string): Map<string, string> {
  return new Map(
    words(text).flatMap((group) => group.split("/").map((word, _, [first = word]) => [word, first])),
  );
}

export const TITLES = new Set(
  words(`mr mrs ms miss mme herr frau dr doctor prof professor sir dame lord lady hon eng ing jr sr phd esq
    sheikh shaikh shaykh sheik haji hajji hadji alhaj mullah maulana mawlana maulavi mawlawi ayatollah imam
    general gen colonel col major maj captain capt lieutenant lt brigadier admiral president minister`),
);

export const SON_OF = new Set(words("bin ben ibn bint binti"));

export const PARTICLES = new Set([
  ...SON_OF,
  ...words(
    "al el ul ud ur ad ar as ash az ould de del della da das dos di du la las los le van von der den ter y oglu ogly kyzy",
  ),
]);

export const SHORT_FORMS = groups(`
  alexander/aleksandr/alexandr/sasha/sandy alexey/aleksei/alyosha andrew/andy/drew anthony/tony charles/charlie/chuck
  dmitry/dmitri/dmitriy/dima edward/ted/eddie elizabeth/liz/beth/betty francisco/paco/pancho henry/harry/hank
  ivan/vanya james/jim/jimmy john/jack/johnny jose/pepe joseph/joe katherine/catherine/kate/katie margaret/peggy/maggie
  maria/masha michael/mike/mick mikhail/misha muhammad/mohammed/mohammad/mohamed/mohd/muhd/md nicholas/nick
  nikolai/nikolay/kolya richard/dick/rick robert/bob/bobby stephen/steven/steve thomas/tom/tommy david/dave
  vladimir/volodymyr/volodya/vova william/bill/billy yekaterina/ekaterina/katya yevgeny/evgeny/zhenya`);

export const LEGAL_FORMS = new Set(
  words(`ltd limited llc llp lp plc inc incorporated corp corporation co company cia compania compagnie companhia cie
    pte pty pvt gmbh mbh ag kg kgaa ohg ug ev se aktiengesellschaft gesellschaft beschrankter haftung kommanditgesellschaft
    sa sas sarl sasu eurl snc sl slu sau sac srl spa cv rl ltda lda limitada eirl sociedad sociedade societe societa
    societatea anonima anonyme responsabilidad responsabilite responsabilita raspundere limitee limitata
    bv nv besloten naamloze vennootschap ab aktiebolag as asa aps oy oyj ou uab sia doo dd sro kft zrt sp zoo oo
    spolka akcyjna ograniczona odpowiedzialnoscia ood eood sti anonim sirketi
    jsc ojsc cjsc pjsc ooo oao zao pao ao tov too obshchestvo aktsionernoe aktsionernoye ogranichennoi otvetstvennostyu
    otkrytoe otkrytoye zakrytoe zakrytoye publichnoe publichnoye tovarystvo obmezhenoyu vidpovidalnistyu
    fze fzc fzco fz dmcc wll sal saog psc pt tbk bhd berhad sdn kk kabushiki kaisha`),
);

/** Part of a legal form only beside one: "Open Joint Stock Company", but "Open Bank". */
export const FORM_QUALIFIERS = new Set(
  words("joint stock open closed public private liability partnership mit cu con s z"),
);

export const LINKING_WORDS = new Set(words("the of and for de del la le les des du der und et y e al el"));

/** Often left out when a company is spoken of. */
export const DESCRIPTORS = new Set(words("group holding international enterprise trading industry global"));

export const COMPANY_SPELLINGS = groups(`
  international/intl/internacional manufacturing/mfg national/natl brothers/bros services/svcs/service
  association/assn/assoc department/dept technology/tech/technologies industry/industries/ind bank/banco/banque/banca
  group/grp/grupo/groupe/gruppe holding/holdings/hldgs enterprise/enterprises management/mgmt engineering/engg
  center/centre/ctr saint/st university/univ institute/inst investment/investments import/imp export/exp
  1/one/first/1st 2/two/second/2nd 3/three/third/3rd 4/four/fourth/4th 5/five/fifth/5th 6/six/sixth/6th
  7/seven/seventh/7th 8/eight/eighth/8th 9/nine/ninth/9th 10/ten/tenth/10th`);
