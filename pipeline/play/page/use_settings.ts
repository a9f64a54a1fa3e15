import { useEffect, useState } from "preact/hooks";
import { addressOf, settingsIn } from "../address.ts";
import type { Catalogue } from "../catalogue.ts";
import type { GuideStep } from "../guide_steps.ts";
import { type Settings, USUAL_SETTINGS } from "../settings.ts";

/** Some browsers refuse to change the address as often as a slider moves. */
const SETTLING_MS = 150;

/** Changes some of the settings. */
export type ChangeSettings = (changes: Partial<Settings>) => void;

/** The settings of a step of the guide, but for the drawings, which are the user's to keep. */
export function settingsOfStep(steps: readonly GuideStep[], guide: number): Omit<Settings, "drawn"> {
  const { drawn: _, ...usual } = USUAL_SETTINGS;
  return { ...usual, ...steps[guide - 1].settings, guide };
}

/** The page's settings, kept the same as its address. A bare address opens the guide. */
export function useSettings(
  catalogue: Catalogue,
  steps: readonly GuideStep[],
): { settings: Settings; complaints: readonly string[]; change: ChangeSettings } {
  const fromAddress = (): ReturnType<typeof settingsIn> =>
    location.hash.length > 1
      ? settingsIn(location.hash, catalogue, steps.length)
      : { settings: { ...settingsOfStep(steps, 1), drawn: [] }, complaints: [] };
  const [{ settings, complaints }, setState] = useState(fromAddress);

  useEffect(() => {
    const follow = (): void => setState(fromAddress());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  useEffect(() => {
    // An address with a mistake stays, so that it can be mended.
    if (complaints.length > 0) return;
    const timer = setTimeout(() => history.replaceState(null, "", addressOf(settings)), SETTLING_MS);
    return () => clearTimeout(timer);
  }, [settings]);

  const change: ChangeSettings = (changes) =>
    setState(({ settings }) => ({ settings: { ...settings, ...changes }, complaints: [] }));
  return { settings, complaints, change };
}
