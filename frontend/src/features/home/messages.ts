import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Home", pt: "Início" },
  search: {
    en: "Customer, instrument, serial number, certificate or work order",
    pt: "Cliente, instrumento, número de série, certificado ou ordem de serviço",
  },
  nothing: {
    en: "No customer, instrument, certificate or work order matches “{q}”.",
    pt: "Nenhum cliente, instrumento, certificado ou ordem de serviço corresponde a “{q}”.",
  },
  customers: { en: "Customers", pt: "Clientes" },
  instruments: { en: "Instruments", pt: "Instrumentos" },
  certificates: { en: "Certificates", pt: "Certificados" },
  serial: { en: "Serial number", pt: "Número de série" },
  calibrate: { en: "Calibrate", pt: "Calibrar" },
  replaced: { en: "Replaced", pt: "Substituído" },
  withdrawn: { en: "Withdrawn", pt: "Cancelado", ptPT: "Anulado" },
  seeAll: { en: "See all", pt: "Ver tudo" },
  myDrafts: { en: "My drafts", pt: "Meus rascunhos", ptPT: "Os meus rascunhos" },
  noDrafts: { en: "You have no draft.", pt: "Você não tem rascunhos.", ptPT: "Não tem rascunhos." },
  awaiting: { en: "Awaiting approval", pt: "Aguardando aprovação", ptPT: "A aguardar aprovação" },
  noneAwaiting: { en: "Nothing awaits approval.", pt: "Nada aguarda aprovação." },
  due: { en: "Falling due", pt: "Vencimentos", ptPT: "Prazos" },
  dueHelp: { en: "Overdue, or due within {days} days", pt: "Vencidos ou a vencer em {days} dias" },
  noneDue: {
    en: "Nothing falls due in the next {days} days.",
    pt: "Nada vence nos próximos {days} dias.",
  },
  dueOn: { en: "Due on", pt: "Vence em", ptPT: "Prazo" },
  failed: { en: "Last check failed", pt: "Reprovado na última" },
  today: { en: "Today", pt: "Hoje" },
  daysLeft: { en: "In {count} day|In {count} days", pt: "Em {count} dia|Em {count} dias" },
  daysLate: {
    en: "{count} day late|{count} days late",
    pt: "{count} dia de atraso|{count} dias de atraso",
  },
  "work-orders": { en: "Work orders", pt: "Ordens de serviço" },
  tag: { en: "Item with this tag", pt: "Item com esta etiqueta" },
});
