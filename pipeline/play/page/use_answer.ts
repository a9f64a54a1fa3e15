import { useEffect, useState } from "preact/hooks";

/** The latest answer to a question, which is asked anew whenever its `terms` change. */
export function useAnswer<Answer>(ask: () => Promise<Answer>, terms: readonly unknown[]): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    let isWanted = true;
    ask().then((answer) => isWanted && setAnswer(answer));
    return () => void (isWanted = false);
  }, terms);
  return answer;
}
