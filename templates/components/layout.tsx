import type { JSX } from "preact";
import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";
import { bigBlind, type Game } from "../../core/poker/game.ts";
import type { Scale } from "../../core/poker/notation/amount.ts";
import { DEFAULT_PREFERENCES, type Preferences } from "../../core/store/players.ts";

export interface AssetUrls {
  readonly style: string;
  readonly script: string;
  readonly icon: string;
}

/** The values that every page needs, passed as context so that no component has to hand them down. */
export const PageContext = createContext<{ assets: AssetUrls; preferences: Preferences }>({
  assets: { style: "", script: "", icon: "" },
  preferences: DEFAULT_PREFERENCES,
});

export function usePreferences(): Preferences {
  return useContext(PageContext).preferences;
}

/** How this player likes a game's amounts shown. */
export function useScale(game: Game): Scale {
  return { units: usePreferences().units, bigBlind: bigBlind(game) };
}

export function documentTitle(title: string): string {
  return `${title} · acpc-poker`;
}

interface LayoutProps {
  readonly title: string;
  readonly width?: "narrow" | "wide" | "full";
  /** More for the document's head. */
  readonly head?: ComponentChildren;
  /** Where the settings page should lead back to. */
  readonly back?: string;
  readonly children?: ComponentChildren;
}

export function Layout({ title, width = "wide", head, back, children }: LayoutProps): JSX.Element {
  const { assets, preferences } = useContext(PageContext);
  return (
    <html lang="en" data-theme={preferences.theme} data-deck={preferences.deck}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="description" content="Play poker against bots and friends, and measure poker agents." />
        <meta
          name="htmx-config"
          content='{"includeIndicatorCSS":false,"history":false,"defaultTimeout":15000}'
        />
        <title>{documentTitle(title)}</title>
        <link rel="icon" href={assets.icon} />
        <link rel="stylesheet" href={assets.style} />
        <script defer src={assets.script} />
        {head}
      </head>
      <body>
        <header class="masthead">
          <a class="brand" href="/">
            <img src={assets.icon} alt="" width="24" height="24" />
            acpc-poker
          </a>
          <nav aria-label="Site">
            <a href="/me">Record</a>
            <a class="roomy" href="/explore">
              Explore
            </a>
            <a class="roomy" href="/leaderboard">
              Leaderboard
            </a>
            <a href="/help">Help</a>
            <a href={back ? `/settings?back=${back}` : "/settings"}>Settings</a>
          </nav>
        </header>
        <main class={width}>{children}</main>
      </body>
    </html>
  );
}

export function Refresh({ seconds }: { seconds: number }): JSX.Element {
  return <meta http-equiv="refresh" content={String(seconds)} />;
}
