import { catalogue } from "@/i18n";

export const t = catalogue({
  instruments: { en: "Instruments", pt: "Instrumentos" },
  noInstruments: {
    en: "The laboratory has not registered any instrument of yours yet.",
    pt: "O laboratório ainda não cadastrou nenhum instrumento seu.",
    ptPT: "O laboratório ainda não registou nenhum instrumento seu.",
  },
  last: { en: "Last calibration", pt: "Última calibração" },
  next: { en: "Next calibration", pt: "Próxima calibração" },
  dueSoon: {
    en: "{count} instrument is overdue or falls due soon.|{count} instruments are overdue or fall due soon.",
    pt: "{count} instrumento está vencido ou vence em breve.|{count} instrumentos estão vencidos ou vencem em breve.",
    ptPT: "{count} instrumento está fora do prazo ou quase.|{count} instrumentos estão fora do prazo ou quase.",
  },
  askFor: {
    en: "Ask for its calibration|Ask for their calibration",
    pt: "Pedir a calibração deste|Pedir a calibração destes",
  },

  work: { en: "In the laboratory", pt: "No laboratório" },
  noWork: {
    en: "The laboratory has no calibration of yours in hand.",
    pt: "O laboratório não tem nenhuma calibração sua em andamento.",
    ptPT: "O laboratório não tem nenhuma calibração sua em curso.",
  },
  receivedOn: { en: "Received on", pt: "Recebido em" },
  amendment: { en: "Amendment of a certificate", pt: "Emenda de certificado" },

  certificates: { en: "Certificates", pt: "Certificados" },
  noCertificates: {
    en: "No certificate has been issued yet.",
    pt: "Ainda não foi emitido nenhum certificado.",
  },
  from: { en: "Issued from", pt: "Emitidos de" },
  to: { en: "Up to", pt: "Até" },
  replacedBy: { en: "by {number}", pt: "pelo {number}" },
  file: { en: "{format} of {number}", pt: "{format} do {number}" },
  zipAll: { en: "All as a ZIP", pt: "Todos em ZIP" },
  zipChosen: { en: "{count} as a ZIP", pt: "{count} em ZIP" },
  withXml: { en: "With the XML", pt: "Com o XML" },
  openOrders: { en: "Open work orders", pt: "Ordens de serviço abertas" },
});
