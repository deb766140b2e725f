import { Container, Group, Paper, useComputedColorScheme } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useCallback, useEffect } from "react";
import SwaggerUI from "swagger-ui-dist/swagger-ui-es-bundle.js";
import "swagger-ui-dist/swagger-ui.css";
import { fetchFile } from "@/api";
import { Brand, Loaded, Page, To } from "@/kit";
import { t } from "./messages";
import classes from "./reference.module.css";

function Viewer({ spec }: { spec: object }) {
  const dark = useComputedColorScheme() === "dark";
  // Swagger UI's own dark theme goes by this class.
  useEffect(() => {
    document.documentElement.classList.toggle("dark-mode", dark);
    return () => document.documentElement.classList.remove("dark-mode");
  }, [dark]);
  const show = useCallback(
    (domNode: HTMLDivElement | null) => {
      if (!domNode) return;
      SwaggerUI({
        domNode,
        spec,
        docExpansion: "none",
        // Each route shows its own schemas; listing them all as well delays the page.
        defaultModelsExpandDepth: -1,
        tagsSorter: "alpha",
        filter: true,
        // Its default is a service on the internet.
        validatorUrl: null,
        // A trial acts with the token that was entered, never with this browser's sign-in.
        requestInterceptor: (request: object) => ({ ...request, credentials: "omit" }),
      });
    },
    [spec],
  );
  return (
    <Paper withBorder pb="md">
      <div ref={show} lang="en" className={classes.viewer} />
    </Paper>
  );
}

export default function ReferencePage() {
  const spec = useQuery({
    queryKey: ["openapi"],
    queryFn: async (): Promise<object> =>
      JSON.parse(await (await fetchFile("/openapi.json")).text()),
    staleTime: "static",
  });
  return (
    <Container size={1200} py="md">
      <Group justify="space-between" mb="md">
        <Brand />
        <To to="/">{t("back")}</To>
      </Group>
      <Page title={t("title")} subtitle={t("help")}>
        <Loaded query={spec}>{(data) => <Viewer spec={data} />}</Loaded>
      </Page>
    </Container>
  );
}
