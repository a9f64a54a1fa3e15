import type { Remote } from "comlink";
import type { JSX } from "preact";
import type { Catalogue } from "../catalogue.ts";
import { guideSteps } from "../guide_steps.ts";
import { type TrainingSettings, trainingSettingsOf } from "../settings.ts";
import type { Trainer } from "../worker/trainer.ts";
import { Gallery } from "./gallery.tsx";
import { GoalControls } from "./goal_controls.tsx";
import { Guide } from "./guide.tsx";
import { LearningView } from "./learning_view.tsx";
import { PatternControls } from "./pattern_controls.tsx";
import { PhoneBar } from "./phone_bar.tsx";
import { RecallView } from "./recall_view.tsx";
import { Scoreboard } from "./scoreboard.tsx";
import { Tabs } from "./tabs.tsx";
import { TakeAway } from "./take_away.tsx";
import { useCue } from "./use_cue.ts";
import { settingsOfStep, useSettings } from "./use_settings.ts";
import { useTraining } from "./use_training.ts";
import { remarksOn } from "./words.ts";

const VIEWS = [["learning", "Watch it learn"], ["recall", "Recall from a cue"]] as const;

const NOTHING_TO_LEARN = {
  drawn: "There are no patterns yet, and so nothing to learn. Draw one under Patterns, and add it.",
  counted: "There are no patterns, and so nothing to learn. Raise the load under Patterns.",
};

const keyOf = (settings: TrainingSettings): string => JSON.stringify(trainingSettingsOf(settings));

function Credits(): JSX.Element {
  return (
    <footer class="hint">
      After Blümel et al.,{" "}
      <a href="https://arxiv.org/abs/2511.02584">
        Redundancy Maximization as a Principle of Associative Memory Learning in Hopfield Networks
      </a>. A pattern counts as recalled if the network, started on it, ends with a cosine of at least 0.95. The digits
      are from Alpaydin and Kaynak's Optical Recognition of Handwritten Digits (CC BY 4.0), made black and white. The
      letters are from the font DejaVu. Built by hopflow with Preact, Zod, ml-matrix and fastest-levenshtein (all MIT),
      and RxJS and Comlink (both Apache 2.0).
    </footer>
  );
}

/** The whole playground. */
export function App({ trainer, catalogue }: { trainer: Remote<Trainer>; catalogue: Catalogue }): JSX.Element {
  const steps = guideSteps(catalogue), { settings, complaints, change } = useSettings(catalogue, steps);
  const { guide, view, flips } = settings;
  const training = useTraining(trainer, trainingSettingsOf(settings)), { shown, failure } = training;
  const pattern = Math.min(settings.pattern, (shown?.frame.bitmaps.length ?? 1) - 1);
  const cue = useCue(trainer, shown, pattern, flips);
  const nothing = trainingSettingsOf(settings).count === 0 &&
    NOTHING_TO_LEARN[settings.patterns === "drawn" ? "drawn" : "counted"];
  const remarks = [...complaints, failure, nothing, ...shown ? remarksOn(shown) : []].filter((text) =>
    typeof text === "string"
  );
  function goTo(guide: number): void {
    change(settingsOfStep(steps, guide));
    training.start();
  }
  return (
    <>
      <header>
        <h1>See a Hopfield network learn</h1>
        <button type="button" onClick={() => guide > 0 ? change({ guide: 0 }) : goTo(1)}>
          {guide > 0 ? "Close" : "Open"} the guide
        </button>
      </header>
      {guide > 0 && (
        <Guide
          steps={steps}
          number={guide}
          hasStrayed={keyOf(settings) !== keyOf({ ...settings, ...settingsOfStep(steps, guide) })}
          onGo={goTo}
          onClose={() => change({ guide: 0 })}
        />
      )}
      <main>
        <section class="card networks" aria-label="The two networks">
          {shown && <Scoreboard {...{ training, shown }} />}
          <div role="status">{remarks.map((remark) => <p key={remark} class="remark">{remark}</p>)}</div>
          {shown && <Tabs label="View" options={VIEWS} value={view} onChange={(view) => change({ view })} />}
          {shown && view === "learning" && <LearningView {...{ shown, settings, pattern, change }} />}
          {shown && view === "recall" && cue && <RecallView {...{ trainer, shown, cue, flips, change }} />}
        </section>
        <div class="controls">
          <PatternControls {...{ settings, change, catalogue }}>
            {shown && <Gallery frame={shown.frame} chosen={pattern} onChoose={(pattern) => change({ pattern })} />}
          </PatternControls>
          <GoalControls goal={settings.goal} presets={catalogue.presets} onChange={(goal) => change({ goal })} />
        </div>
        {shown && <TakeAway {...{ trainer, shown }} cue={cue?.bitmap ?? shown.frame.bitmaps[pattern]} />}
      </main>
      <Credits />
      <PhoneBar frame={shown?.frame} />
    </>
  );
}
