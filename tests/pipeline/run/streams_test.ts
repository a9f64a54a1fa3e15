import { deepEqual, equal } from "node:assert/strict";
import { seeds } from "hopflow";
import { map, of, Subject, take } from "rxjs";
import { TestScheduler } from "rxjs/testing";
import { inOrder } from "../../../pipeline/run/in_order.ts";
import { mergeLazily } from "../../../pipeline/run/merge_lazily.ts";
import { nextTurn } from "../../../stages/learn/next_turn.ts";
import { collect } from "../../support/trials.ts";

Deno.test("inOrder holds a value back only until those before it have come", () => {
  new TestScheduler(deepEqual).run(({ cold, expectObservable }) => {
    const indexed$ = cold("-0--2--1-----3|").pipe(map((digit) => ({ index: Number(digit) })));
    expectObservable(indexed$.pipe(inOrder(), map(({ index }) => `${index}`))).toBe("-0-----(12)--3|");
  });
});

Deno.test("mergeLazily draws an item only for a free lane, and none after unsubscribing", async () => {
  const running = [];
  const subscription = mergeLazily(seeds(100), of(2), (_item, lane) => {
    running.push({ lane, work$: new Subject() });
    return running.at(-1).work$;
  }).subscribe();
  const lanes = () => running.map(({ lane }) => lane);
  deepEqual(lanes(), [0, 1]);

  running[1].work$.complete();
  await nextTurn();
  deepEqual(lanes(), [0, 1, 1]);

  subscription.unsubscribe();
  await nextTurn();
  deepEqual([lanes(), running.some(({ work$ }) => work$.observed)], [[0, 1, 1], false]);
});

Deno.test("mergeLazily gets through many synchronous items without deepening the stack", async () => {
  equal((await collect(mergeLazily(seeds(50_000), of(3), (item) => of(item)))).length, 50_000);
});

Deno.test("mergeLazily opens lanes as their number grows", () => {
  new TestScheduler(deepEqual).run(({ cold, expectObservable }) => {
    const lanes$ = cold("1-3-2").pipe(map(Number));
    const work = (item, lane) => cold("----------(x|)", { x: `${item}${lane}` });
    expectObservable(mergeLazily("abc", lanes$, work).pipe(take(3))).toBe("----------a-(bc|)", {
      a: "a0",
      b: "b1",
      c: "c2",
    });
  });
});
