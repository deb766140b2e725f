import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Work orders", pt: "Ordens de serviço" },
  queue: { en: "Work queue", pt: "Fila de trabalho" },
  queueHelp: {
    en: "Open work orders, by promised day",
    pt: "Ordens de serviço abertas, por data prometida",
  },
  noneOpen: { en: "No work order is open.", pt: "Nenhuma ordem de serviço está aberta." },
  empty: {
    en: "A work order lists what arrived, and follows it until it is handed back.",
    pt: "Uma ordem de serviço lista o que chegou e o acompanha até a entrega.",
    ptPT: "Uma ordem de serviço lista o que chegou e acompanha-o até à entrega.",
  },
  search: {
    en: "Number, customer, reference or instrument",
    pt: "Número, cliente, referência ou instrumento",
  },
  receive: { en: "Receive items", pt: "Receber itens" },
  seeAll: { en: "See all", pt: "Ver tudo" },
  number: { en: "Order", pt: "Ordem" },
  received_on: { en: "Received on", pt: "Recebido em" },
  promised_on: { en: "Promised for", pt: "Prometido para" },
  progress: { en: "Finished", pt: "Concluídos" },
  share: { en: "{done} of {total}", pt: "{done} de {total}" },
  open: { en: "Open", pt: "Aberta" },
  ready: { en: "Ready to hand back", pt: "Pronta para entrega" },
  delivered: { en: "Handed back", pt: "Entregue" },
  cancelled: { en: "Cancelled", pt: "Cancelada" },
  late: {
    en: "{count} day late|{count} days late",
    pt: "{count} dia de atraso|{count} dias de atraso",
  },
  today: { en: "Today", pt: "Hoje" },
  failed: {
    en: "{count} does not conform|{count} do not conform",
    pt: "{count} não conforme|{count} não conformes",
  },
  notCalibrated: {
    en: "{count} not calibrated",
    pt: "{count} não calibrado|{count} não calibrados",
  },
  reference: { en: "Reference", pt: "Referência" },
});
