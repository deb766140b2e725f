import { catalogue } from "@/i18n";

export const t = catalogue({
  condition: {
    en: "Condition on receipt",
    pt: "Condição no recebimento",
    ptPT: "Estado na receção",
  },
  adjustment: { en: "Adjustment", pt: "Ajuste" },
  repair: { en: "Repair", pt: "Reparo", ptPT: "Reparação" },
  parts: { en: "Parts replaced", pt: "Peças trocadas", ptPT: "Peças substituídas" },
  work: {
    en: "Adjustment, repair and parts",
    pt: "Ajuste, reparo e peças",
    ptPT: "Ajuste, reparação e peças",
  },
  printed: {
    en: "These are printed on the certificate and the delivery note.",
    pt: "Isto sai impresso no certificado e no comprovante de entrega.",
    ptPT: "Isto sai impresso no certificado e na guia de entrega.",
  },
  issuedAlready: {
    en: "Certificate {number} stays as it is. To change it, amend it.",
    pt: "O certificado {number} fica como está. Para mudá-lo, faça uma emenda.",
    ptPT: "O certificado {number} fica como está. Para o mudar, faça uma emenda.",
  },
  notCalibrated: { en: "End as not calibrated", pt: "Encerrar sem calibrar" },
  notCalibratedTitle: { en: "End {name} as not calibrated", pt: "Encerrar {name} sem calibrar" },
  reason: { en: "Reason, for the customer to read", pt: "Motivo, que o cliente vai ler" },
  cancels: {
    en: "Its calibration is cancelled. The readings stay on record.",
    pt: "A sua calibração é cancelada. As leituras ficam registradas.",
    ptPT: "A sua calibração é cancelada. As leituras ficam registadas.",
  },
  allStarted: {
    en: "Every item of {number} has been started.",
    pt: "Todos os itens da {number} já foram iniciados.",
  },
  waiting: {
    en: "It came in work order {number}, and takes what was agreed there.",
    pt: "Veio na ordem de serviço {number} e segue o que foi combinado nela.",
    ptPT: "Veio na ordem de serviço {number} e segue o que nela foi acordado.",
  },
  join: {
    en: "Add to work order {number}",
    pt: "Vincular à ordem {number}",
    ptPT: "Associar à ordem {number}",
  },
});
