import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Water batches", pt: "Lotes de água" },
  help: {
    en: "The purified water that calibrations use, with its conductivity and period of use.",
    pt: "A água purificada usada nas calibrações, com a condutividade e o período de uso.",
  },
  empty: {
    en: "No batch yet. Once there is one, each calibration names the batch that it used.",
    pt: "Ainda não há lotes. Havendo algum, cada calibração indica o lote que usou.",
  },
  add: { en: "New batch", pt: "Novo lote" },
  period: { en: "Period of use", pt: "Período de uso" },
  between: { en: "{from} to {to}", pt: "{from} a {to}" },
  usableOn: { en: "Usable on", pt: "Utilizável em" },
  usable: { en: "In use", pt: "Em uso" },
  expired: { en: "Expired", pt: "Vencido", ptPT: "Expirado" },
  unusable: { en: "Not usable", pt: "Não utilizável" },
  measured: {
    en: "This batch's density was measured",
    pt: "A massa específica deste lote foi medida",
    ptPT: "A massa volúmica deste lote foi medida",
  },
  tanaka: { en: "Tanaka's formula", pt: "Fórmula de Tanaka" },
  tanakaHelp: {
    en: "The formula holds for this water while Eₙ lies within ±1 (Cgcre volume guidance, E-5).",
    pt: "A fórmula vale para esta água enquanto Eₙ ficar entre −1 e 1 (orientação da Cgcre sobre volume, E-5).",
  },
  notMeasured: {
    en: "Enter a measured density to compare it with Tanaka's formula.",
    pt: "Com uma massa específica medida, o lote é comparado com a fórmula de Tanaka.",
    ptPT: "Com uma massa volúmica medida, o lote é comparado com a fórmula de Tanaka.",
  },
  checks: {
    en: "Checks of this batch",
    pt: "Checagens deste lote",
    ptPT: "Verificações deste lote",
  },
});
