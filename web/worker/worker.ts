// The web worker's entry. Its messages are defined in `view/src/worker.rs`.
//
// Whatever is thrown here reaches the page as the worker's `error` event, and the page then starts
// another worker.

import load, { ready, respond } from "./engine.js";

const post = (reply: unknown): void => {
  postMessage(reply);
};

load().then(() => {
  onmessage = (call: MessageEvent<unknown>) => {
    post(respond(call.data, post));
  };
  post(ready());
}, reportError);
