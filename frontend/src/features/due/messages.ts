import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Due dates", pt: "Vencimentos", ptPT: "Prazos" },
  help: {
    en: "Standards, checks and customers' instruments, soonest first.",
    pt: "Padrões, checagens e instrumentos dos clientes, a começar pelos mais próximos.",
    ptPT: "Padrões, verificações e instrumentos dos clientes, a começar pelos mais próximos.",
  },
  empty: {
    en: "Nothing falls due. Dates come from certificates and check plans.",
    pt: "Nada a vencer. As datas vêm dos certificados e dos planos de checagem.",
    ptPT: "Nada a vencer. As datas vêm dos certificados e dos planos de verificação.",
  },
  what: { en: "What falls due", pt: "O que vence" },
  kindStandard: { en: "Calibration of a standard", pt: "Calibração de padrão" },
  kindCheck: {
    en: "Intermediate check",
    pt: "Checagem intermediária",
    ptPT: "Verificação intermédia",
  },
  kindInstrument: { en: "Customer's instrument", pt: "Instrumento de cliente" },

  to: { en: "Due by", pt: "Vence até", ptPT: "Prazo até" },
  last: { en: "Last done", pt: "Última vez" },
  dueOn: { en: "Due on", pt: "Vence em", ptPT: "Prazo" },
  makePlan: { en: "Make a plan", pt: "Criar plano" },
});

export const basisName = catalogue({
  certificate: { en: "by its certificate", pt: "pelo certificado" },
  plan: { en: "by the plan", pt: "pelo plano" },
  "no-plan": { en: "half the validity", pt: "metade da validade" },
  instrument: { en: "the instrument's interval", pt: "intervalo do instrumento" },
  agreed: { en: "agreed interval", pt: "intervalo acordado" },
  recommended: { en: "recommended interval", pt: "intervalo recomendado" },
});
