import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "API reference", pt: "Referência da API" },
  help: {
    en: "To try a route, create an API token on your account's page and enter it under Authorize.",
    pt: "Em inglês. Para experimentar uma rota, crie um token de API na página da sua conta e informe-o em Authorize.",
    ptPT: "Em inglês. Para experimentar uma rota, crie um token de API na página da sua conta e indique-o em Authorize.",
  },
  back: { en: "Open Menisco", pt: "Abrir o Menisco" },
});
