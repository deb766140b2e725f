import { Button } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { lazy, Suspense, useEffect, type ComponentType } from "react";
import {
  createBrowserRouter,
  Link,
  Navigate,
  Outlet,
  ScrollRestoration,
  useLocation,
} from "react-router";
import { can, loadMe, owesSecondFactor, useSession } from "@/api";
import { useLanguage } from "@/i18n";
import {
  Dialogs,
  Empty,
  ErrorAlert,
  LeaveGuard,
  Loading,
  NAV_GROUPS,
  Page,
  PublicPage,
  Section,
  type FeatureRoute,
} from "@/kit";
import { useVocabulary } from "@/vocabulary";
import { features, navigation } from "./features";
import { t } from "./messages";
import { Shell } from "./Shell";
import { SignInAgain, SignInPage } from "./SignIn";

const RequiredSecondFactor = lazy(() => import("@/features/users/own/RequiredSecondFactor"));

function Root() {
  const language = useLanguage();
  useEffect(() => void (document.documentElement.lang = language), [language]);
  return (
    <>
      <Outlet />
      <ScrollRestoration getKey={(location) => location.pathname} />
      <Dialogs />
      <LeaveGuard />
    </>
  );
}

function Workspace() {
  useLanguage();
  const { me } = useSession();
  const first = useQuery({
    queryKey: ["me"],
    queryFn: () => loadMe().then(() => true),
    enabled: me === undefined,
    refetchInterval: 5000,
  });
  const vocabulary = useVocabulary();
  if (me === null) return <SignInPage />;
  if (me === undefined || !vocabulary.ready) {
    const { error, refetch } = me ? vocabulary : first;
    if (!error) return <Loading />;
    return (
      <PublicPage>
        <ErrorAlert error={error} onRetry={refetch} />
      </PublicPage>
    );
  }
  return (
    <Shell>
      <Outlet />
    </Shell>
  );
}

function SignedIn() {
  useLanguage();
  const { me, expired } = useSession();
  return (
    <>
      <Workspace />
      <Suspense>{owesSecondFactor(me) && !expired && <RequiredSecondFactor />}</Suspense>
      {expired && <SignInAgain />}
    </>
  );
}

function DeadEnd({ why }: { why: "notFound" | "forbidden" | "broken" }) {
  useLanguage();
  const action =
    why === "broken" ? (
      <Button onClick={() => window.location.reload()}>{t("reload")}</Button>
    ) : (
      <Button component={Link} to="/" variant="default">
        {t("home")}
      </Button>
    );
  return (
    <Page title={t(why)}>
      <Section>
        <Empty action={action}>{t(`${why}Help`)}</Empty>
      </Section>
    </Page>
  );
}

/** Staff start at Home; a customer starts at the first entry that they may open. */
function Start() {
  const [first] = NAV_GROUPS.flatMap(navigation);
  return first ? <Navigate to={first.to} replace /> : <DeadEnd why="forbidden" />;
}

/** Renders the whole page again when the language, its vocabulary or the account changes. */
function Routed({ page: Content, needs }: { page: ComponentType; needs: FeatureRoute["needs"] }) {
  useLanguage();
  useSession();
  useVocabulary();
  const { pathname } = useLocation();
  if (needs !== "public" && !can(needs)) return <DeadEnd why="forbidden" />;
  return (
    <Suspense fallback={<Loading />}>
      <Content key={pathname} />
    </Suspense>
  );
}

const routes = (open: boolean) =>
  features
    .flatMap((feature) => feature.routes)
    .filter(({ needs }) => (needs === "public") === open)
    .map(({ path, page, needs }) => ({
      path,
      element: <Routed page={lazy(page)} needs={needs} />,
      errorElement: <DeadEnd why="broken" />,
    }));

export const router = createBrowserRouter([
  {
    Component: Root,
    errorElement: <DeadEnd why="broken" />,
    children: [
      ...routes(true),
      {
        Component: SignedIn,
        children: [
          { index: true, Component: Start },
          ...routes(false),
          { path: "*", element: <DeadEnd why="notFound" /> },
        ],
      },
    ],
  },
]);
