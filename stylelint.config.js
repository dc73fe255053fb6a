// Holds the style sheets to the browsers that `browserslist` in `package.json` names.

/** A browser that ignores one of these still draws the page rightly. */
const EXTRAS = [
  "at-rules.page",
  "properties.accent-color",
  "properties.content-visibility",
  "properties.field-sizing",
  "properties.forced-color-adjust",
  "properties.overflow-clip-margin",
  "properties.paint-order",
  "properties.resize",
  "properties.scrollbar-width",
  "properties.text-size-adjust",
];

/** The plugin does not look at functions. Before adding one, see that those browsers have it. */
const FUNCTIONS = `attr calc clamp color-mix counter cubic-bezier fit-content inset linear-gradient max min minmax
  repeat repeating-linear-gradient rotate scale scaleX scaleY translate translateX translateY var`.split(/\s+/);

export default {
  plugins: ["stylelint-browser-compat"],
  rules: {
    "plugin/browser-compat": [true, { allow: { features: EXTRAS } }],
    "function-allowed-list": FUNCTIONS,
    // Before Safari 17.2 and Chrome 120, a nested rule cannot begin with an element's name.
    "selector-nested-pattern": ["^&", { splitList: true }],
  },
};
