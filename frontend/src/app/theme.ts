import { createTheme, type CSSVariablesResolver } from "@mantine/core";

export const theme = createTheme({
  // The system's own: a web font would take a sixth of the first page load's 300 kB.
  fontFamily:
    '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Noto Sans", Arial, sans-serif',
  fontSizes: { xs: "0.75rem", sm: "0.84375rem", md: "0.875rem", lg: "1rem", xl: "1.125rem" },
  headings: {
    fontWeight: "600",
    sizes: {
      h1: { fontSize: "1.3125rem" },
      h2: { fontSize: "1rem" },
      h3: { fontSize: "0.875rem" },
    },
  },
  defaultRadius: "sm",
  primaryColor: "petrol",
  primaryShade: 8,
  respectReducedMotion: true,
  cursorType: "pointer",
  black: "#17242b",
  colors: {
    // prettier-ignore
    petrol: ["#eef7f9", "#dbeef2", "#b5dce5", "#8cc8d6", "#62b1c4", "#3d99b0", "#24839b", "#177187", "#0f5f73", "#0a4a5a"],
    // prettier-ignore
    dark: ["#e1e8eb", "#c3cdd2", "#a8b4bb", "#97a4ac", "#46545c", "#323e45", "#263137", "#1c252a", "#12181c", "#0c1114"],
  },
  components: {
    Alert: { defaultProps: { p: "sm" } },
    Anchor: { defaultProps: { inherit: true } },
    Badge: { defaultProps: { variant: "light", radius: "sm", tt: "none", fw: 600, fz: "xs" } },
    Popover: { defaultProps: { shadow: "md" } },
    Modal: { defaultProps: { centered: true, transitionProps: { duration: 0 } } },
    Paper: { defaultProps: { radius: "md" } },
    Select: {
      defaultProps: { allowDeselect: false, checkIconPosition: "right", withScrollArea: false },
      // The list itself scrolls, so that assistive technology knows it for the box's own.
      styles: { options: { maxHeight: 280, overflowY: "auto" } },
    },
    Table: { defaultProps: { verticalSpacing: 6, horizontalSpacing: "sm", fz: "sm" } },
    Tooltip: { defaultProps: { multiline: true, maw: 340, events: { hover: true, focus: true } } },
  },
});

type Tones = Record<string, [text: string, tint: string, fill: string]>;

/** Text on tint, tint, and fill under white text: each pair has a contrast of 4.5 or more. */
const LIGHT = {
  petrol: ["#0a4a5a", "#e3f1f4", "#0f5f73"],
  gray: ["#3d4a52", "#eceff1", "#55636b"],
  red: ["#9f1c1c", "#fdecec", "#b42323"],
  yellow: ["#714b00", "#fdf3d7", "#8a5c00"],
  orange: ["#8a3b00", "#feeedd", "#a84a05"],
  green: ["#17592f", "#e4f4e9", "#1f713d"],
  blue: ["#17498a", "#e6effb", "#1d5bab"],
} satisfies Tones;

const DARK: Record<keyof typeof LIGHT, Tones[string]> = {
  petrol: ["#8cd0df", "#173b45", "#187a92"],
  gray: ["#c9d2d7", "#303c43", "#62717a"],
  red: ["#ffa8a3", "#4a2224", "#c93333"],
  yellow: ["#f2cd73", "#403414", "#946400"],
  orange: ["#ffb983", "#472c16", "#b55208"],
  green: ["#8fdba8", "#1b3d29", "#237f45"],
  blue: ["#a1c6fb", "#1c3352", "#2a6bc4"],
};

const variablesOf = (tones: Tones) =>
  Object.fromEntries(
    Object.entries(LIGHT).flatMap(([name, [deep]]) => {
      const [text, tint, fill] = tones[name]!;
      return Object.entries({
        text,
        outline: text,
        "light-color": text,
        light: tint,
        "light-hover": `color-mix(in srgb, ${tint}, ${fill} 10%)`,
        filled: fill,
        ink: tones === LIGHT ? fill : text,
        "filled-hover": deep,
      }).map(([part, colour]) => [`--mantine-color-${name}-${part}`, colour]);
    }),
  );

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--mantine-color-dimmed": "#55636b",
    "--mantine-color-placeholder": "#66737b",
    "--mantine-color-error": "#b42323",
    ...variablesOf(LIGHT),
  },
  dark: {
    "--mantine-color-anchor": DARK.petrol[0],
    "--mantine-color-error": DARK.red[0],
    ...variablesOf(DARK),
  },
});
