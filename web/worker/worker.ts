// The web worker's entry. Its messages are defined in `view/src/worker.rs`.
//
// Whatever is thrown here reaches the page as the worker's `error` event, and the page then starts
// another worker.

import load, { type InitOutput, ready } from "./engine.js";

type Respond = InitOutput["respond"];

// Chromium gives a worker half a megabyte of stack, which the deepest terms overflow. A call
// through `promising` gets a stack of its own, twice as large.
const { promising } = WebAssembly as {
  promising?: (exported: Respond) => (...values: Parameters<Respond>) => Promise<void>;
};

const post = (reply: unknown): void => {
  postMessage(reply);
};

load().then(({ respond }) => {
  onmessage = ({ data }: MessageEvent<unknown>) => {
    if (promising) promising(respond)(data, post).catch(reportError);
    else respond(data, post);
  };
  post(ready());
}, reportError);
