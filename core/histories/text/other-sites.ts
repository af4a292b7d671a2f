/** How a hand starts at the sites that we do not read, so that it can be skipped by name. */
const OTHER_SITES: readonly (readonly [RegExp, string])[] = [
  [/^\*{5} ?Hand History [Ff]or Game/, "partypoker"],
  [/^\*{5} Betfair Poker Hand History/, "Betfair"],
  [/^\*{5} History for hand/, "Ongame"],
  [/^Everleaf Gaming Game #/, "Everleaf"],
  [/^(?:Full ?Tilt ?Poker)\S* Game #\d/, "Full Tilt Poker"],
  [/^(?:Ignition|Bovada|Bodog)[\w. ]{0,10} Hand #/, "Ignition, Bovada or Bodog"],
  [
    /^(?:BetOnline|PayNoRake|ActionPoker\S*|Gear|SportsBetting\S*|Tiger Gaming)(?: Poker)? Game #/,
    "BetOnline",
  ],
  [/^CoinPoker Hand #/, "CoinPoker"],
  [/^Game started at: \d|^(?:Game )?Hand #\d+ - .*(?:Holdem|Omaha|Stud)/, "the Winning Poker Network"],
  [/^Hand #\d+-\d+ - \d{4}/, "SwC Poker or Poker Mavens"],
  [/^(?:ï»¿)?Hand#[\dA-F]+ /, "Cake Poker"],
  [/^Stage #\w+: /, "Absolute Poker or UltimateBet"],
  [/^Game # \d+ - /, "Entraction"],
  [/^Game #\d+: Table .* - \d\d:\d\d:\d\d \d{4}/, "Unibet"],
  [/^Game #\d+: (?:Hold'em|Omaha)/, "Enet"],
  [/^#\d+: (?:No |Pot )?Limit /, "KingsClub"],
  [/^Starting Hand #\d/, "PKR"],
  [/^EverestPoker Game #|^<HAND time=/, "Everest Poker"],
  [/^GAME #\d+.*(?:Hold'em|Omaha)|<game gamecode=/, "iPoker"],
  [/^\*\* Game ID \d|^<Game (?:hhversion|id)=/, "Microgaming"],
  [/^<game id="\d+-\d+"|^Merge Game #/, "Merge"],
  [/^<HISTORY ID=/, "Boss Media"],
];

const ANY_OTHER_SITE = new RegExp(OTHER_SITES.map(([start]) => start.source).join("|"));

/** The site whose hand starts in this line, if it is one that we know and do not read. */
export function otherSiteOf(line: string): string | undefined {
  return ANY_OTHER_SITE.test(line) ? OTHER_SITES.find(([start]) => start.test(line))?.[1] : undefined;
}
