import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Calibrations", pt: "Calibrações" },
  empty: {
    en: "No calibration has been started yet.",
    pt: "Ainda não foi iniciada nenhuma calibração.",
  },
  method: { en: "Method", pt: "Método" },
  mine: { en: "Only mine", pt: "Só as minhas" },

  notRegistered: {
    en: "Instrument not registered yet?",
    pt: "Instrumento ainda não cadastrado?",
    ptPT: "Instrumento ainda não registado?",
  },
  register: { en: "Register it now", pt: "Cadastrar agora", ptPT: "Registar agora" },
  procedures: { en: "Go to the procedures", pt: "Ir para os procedimentos" },
  alreadyOpen: {
    en: "This instrument already has a calibration under way, of {date}.",
    pt: "Este instrumento já tem uma calibração em andamento, de {date}.",
    ptPT: "Este instrumento já tem uma calibração em curso, de {date}.",
  },
  openIt: { en: "Open it", pt: "Abrir" },
});
