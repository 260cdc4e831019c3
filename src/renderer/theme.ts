import { type CSSVariablesResolver, createTheme, type MantineThemeOverride } from "@mantine/core";
import { type ComponentProps, createElement } from "react";

/** What a badge or a notice means. Each has a `--TONE-text` and a `--TONE-fill` in theme.css. */
export type Tone = "neutral" | "info" | "good" | "warning" | "danger";

/** In a narrow window a table scrolls in this region, and not the page with it. */
function inOwnRegion(table: ComponentProps<"table">) {
  return createElement("div", { className: "table-region" }, createElement("table", table));
}

export const theme: MantineThemeOverride = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  fontFamilyMonospace: "'JetBrains Mono Variable', ui-monospace, monospace",
  fontSizes: { xs: "0.75rem", sm: "0.8125rem", md: "0.875rem", lg: "1rem", xl: "1.25rem" },
  headings: {
    fontWeight: "600",
    sizes: { h1: { fontSize: "1.25rem" }, h2: { fontSize: "1rem" }, h3: { fontSize: "0.875rem" } },
  },
  primaryColor: "brand",
  primaryShade: 7,
  defaultRadius: 6,
  cursorType: "pointer",
  respectReducedMotion: true,
  // biome-ignore format: a scale reads best on few lines
  colors: {
    brand: [
      "#eef0fd", "#dde0fb", "#c1c6f8", "#a3aaf7", "#8890ee",
      "#7079e2", "#5b64d6", "#4b53c9", "#434bbd", "#353b9b",
    ],
    dark: [
      "#e6e7ec", "#b7bbc7", "#9da2b0", "#6f7482", "#3a3d48",
      "#2a2c35", "#1f2128", "#16171c", "#101115", "#0b0c0f",
    ],
  },
  components: {
    Text: { defaultProps: { size: "sm" } },
    Anchor: { defaultProps: { size: "sm" } },
    Button: { defaultProps: { fw: 500 } },
    Badge: { defaultProps: { variant: "light", radius: "sm", tt: "none", fw: 500 } },
    Table: { defaultProps: { renderRoot: inOwnRegion } },
    // It is the optional fields that are marked.
    InputWrapper: { styles: { required: { display: "none" } } },
    Tooltip: { defaultProps: { openDelay: 300, fz: "xs" } },
    Modal: {
      defaultProps: {
        centered: true,
        radius: "md",
        padding: "lg",
        closeButtonProps: { "aria-label": "Close" },
        transitionProps: { duration: 100 },
      },
    },
  },
});

const TONES_OF_COLORS = { gray: "neutral", blue: "info", green: "good", yellow: "warning", red: "danger" };

const variables = {
  "--mantine-color-body": "var(--surface)",
  "--mantine-color-text": "var(--text)",
  "--mantine-color-dimmed": "var(--text-dimmed)",
  "--mantine-color-placeholder": "var(--text-dimmed)",
  "--mantine-color-anchor": "var(--accent)",
  "--mantine-color-error": "var(--danger-text)",
  "--mantine-color-brand-text": "var(--accent)",
  "--mantine-color-brand-light-color": "var(--accent)",
  "--mantine-color-brand-light": "var(--surface-selected)",
  "--mantine-color-red-filled": "#c42b2b",
  "--mantine-color-red-filled-hover": "#ad2121",
  ...Object.fromEntries(
    Object.entries(TONES_OF_COLORS).flatMap(([color, tone]) => [
      [`--mantine-color-${color}-text`, `var(--${tone}-text)`],
      [`--mantine-color-${color}-light-color`, `var(--${tone}-text)`],
      [`--mantine-color-${color}-light`, `var(--${tone}-fill)`],
    ]),
  ),
};

/** Points Mantine's text colours and light variants at ours, several of its own being too faint to read. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: variables,
  dark: variables,
});
