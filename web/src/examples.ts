// The experiments that are one click away. The page opens on the first.

import type { Experiment } from "./work";

export const EXAMPLES: [Example, ...Example[]] = [
  { name: "One call", context: "<[] true, inl false>", program: "not", level: 1 },
  {
    name: "A callback",
    context: "<[] (\\x. x) true, inl <unit, inr <false, true>>>",
    program: "twice",
    level: 2,
  },
  { name: "Deep data", context: "<[], inl <unit, inr false>>", program: "true", level: 3 },
  { name: "Buried", context: "let p = <unit, <unit, []>> in p.2.2 true", program: "not", level: 3 },
  {
    name: "A loop",
    context: "let f = [] in fix (\\loop n. case n of inl _ => f true | inr m => loop m) three",
    program: "not",
    level: 4,
  },
  { name: "An attack", context: "if [] true then unit else wrong", program: "\\x: Unit. x", level: 2 },
];

export interface Example extends Experiment {
  name: string;
}
