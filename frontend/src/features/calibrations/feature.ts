import { Scale } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Calibrations", pt: "Calibrações" },
});

export default {
  routes: [
    { path: "/calibrations", page: () => import("./CalibrationsPage"), needs: "read" },
    { path: "/calibrations/new", page: () => import("./NewCalibrationPage"), needs: "calibrate" },
    { path: "/calibrations/:id", page: () => import("./CalibrationPage"), needs: "read" },
  ],
  nav: [
    {
      to: "/calibrations",
      label: () => t("title"),
      icon: Scale,
      group: "work",
      order: 10,
      needs: "read",
    },
  ],
} satisfies Feature;
