import { Box } from "@mantine/core";
import { useState } from "react";
import { useGrid } from "../readings/grid/context";
import classes from "../readings/grid/grid.module.css";
import { t } from "./messages";
import { SetupDecimal } from "./setupInputs";

const FIELD = "readings.tare_load_g";

/** The tared load, beside the readings wherever they depend on it. */
export function TareCard() {
  const { readings, marks } = useGrid();
  const matters = readings.mode === "tared" || !!readings.tare_load_g || marks.has(FIELD);
  // Once shown it stays, so that it does not vanish while it is being retyped.
  const [shown, setShown] = useState(matters);
  if (matters && !shown) setShown(true);
  if (!shown) return null;
  return (
    <Box component="section" className={classes.card} p="xs">
      <SetupDecimal field={FIELD} unit="g" description={t("tareHelp")} quiet />
    </Box>
  );
}
