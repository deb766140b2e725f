import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Due dates", pt: "Vencimentos", ptPT: "Prazos" },
  help: {
    en: "Standards, checks and customers' instruments, soonest first.",
    pt: "Padrões, verificações e instrumentos dos clientes, a começar pelos mais próximos.",
  },
  empty: {
    en: "Nothing falls due. Dates come from certificates and check plans.",
    pt: "Nada a vencer. As datas vêm dos certificados e dos planos de verificação.",
  },
  what: { en: "What falls due", pt: "O que vence" },
  kindStandard: { en: "Calibration of a standard", pt: "Calibração de padrão" },
  kindCheck: {
    en: "Intermediate check",
    pt: "Verificação intermediária",
    ptPT: "Verificação intermédia",
  },
  kindInstrument: { en: "Customer's instrument", pt: "Instrumento de cliente" },
  from: { en: "From", pt: "De" },
  to: { en: "To", pt: "Até" },
  last: { en: "Last done", pt: "Última vez" },
  dueOn: { en: "Due on", pt: "Vence em", ptPT: "Prazo" },
  makePlan: { en: "Make a plan", pt: "Criar plano" },
  ok: { en: "Up to date", pt: "Em dia" },
  failed: { en: "Failed", pt: "Reprovada" },
  today: { en: "Due today", pt: "Vence hoje" },
  daysLeft: {
    en: "{count} day left|{count} days left",
    pt: "Falta {count} dia|Faltam {count} dias",
  },
  daysLate: {
    en: "{count} day overdue|{count} days overdue",
    pt: "{count} dia de atraso|{count} dias de atraso",
  },
});

export const basisName = catalogue({
  certificate: { en: "by its certificate", pt: "pelo certificado" },
  plan: { en: "by the plan", pt: "pelo plano" },
  "no-plan": { en: "no plan: half the validity", pt: "sem plano: metade da validade" },
  instrument: { en: "the instrument's interval", pt: "intervalo do instrumento" },
  agreed: { en: "agreed interval", pt: "intervalo acordado" },
  recommended: { en: "recommended interval", pt: "intervalo recomendado" },
});
