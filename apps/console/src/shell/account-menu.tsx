import { ROLE_NAMES } from "@/lib/role-names";
import {
  Bell,
  BellOff,
  ChevronDown,
  CircleUserRound,
  KeyRound,
  LogOut,
  Monitor,
  Moon,
  Ruler,
  Sun,
} from "lucide-react";
import { useState, type ReactNode } from "react";
import { PasswordDialog } from "@/features/auth/password-dialog";
import { useTheme } from "@/lib/theme";
import { chooseUnits, chosenUnits } from "@/lib/units";
import { DEMO_ROLES, useSession, useStepIntoRole, useViewer } from "@/session";
import { Button, IconButton, Menu, MenuItem, MenuLabel, MenuSeparator, Row } from "@/ui";
import { t } from "@/lib/i18n";
import { usePush } from "@/features/push/use-push";
import { LanguageItems } from "./language-menu";
import { SignOutDialog, useSignOutWarnings } from "./sign-out";

const THEMES = [
  { value: "system", label: t("Match this device"), icon: Monitor },
  { value: "light", label: t("Light"), icon: Sun },
  { value: "dark", label: t("Dark"), icon: Moon },
] as const;

const UNITS = [
  { value: "", label: t("The zone’s units") },
  { value: "metric", label: t("Kilometres") },
  { value: "imperial", label: t("Miles") },
] as const;

/** `children` are more items, for the screen that shows it. */
export function AccountMenu({ children }: { children?: ReactNode }) {
  const { server, signOut } = useSession();
  const viewer = useViewer();
  const { theme, setTheme } = useTheme();
  const push = usePush();
  const [dialog, setDialog] = useState<"password" | "signOut">();
  const closeDialog = () => setDialog(undefined);
  const mustWarn = useSignOutWarnings().length > 0;
  return (
    <Row gap={1} style={{ flex: "none" }}>
      {server.demo && <DemoRoleMenu />}
      <Menu trigger={<IconButton icon={CircleUserRound} label={t("Account and theme")} />}>
        <MenuLabel>
          {viewer.name} · {ROLE_NAMES[viewer.role]}
        </MenuLabel>
        {children}
        <MenuSeparator />
        {THEMES.map(({ value, label, icon }) => (
          <MenuItem key={value} icon={icon} checked={theme === value} onSelect={() => setTheme(value)}>
            {label}
          </MenuItem>
        ))}
        <MenuSeparator />
        <LanguageItems />
        <MenuSeparator />
        {UNITS.map(({ value, label }) => (
          <MenuItem
            key={value}
            icon={Ruler}
            checked={chosenUnits === value}
            onSelect={() => chooseUnits(value)}
          >
            {label}
          </MenuItem>
        ))}
        <MenuSeparator />
        {!server.demo && viewer.role !== "ANALYST" && (
          <MenuItem icon={push.on ? BellOff : Bell} onSelect={push.toggle}>
            {push.on ? t("Turn notifications off") : t("Turn notifications on")}
          </MenuItem>
        )}
        {viewer.email && (
          <MenuItem icon={KeyRound} onSelect={() => setDialog("password")}>
            {t("Change password")}
          </MenuItem>
        )}
        <MenuItem icon={LogOut} onSelect={mustWarn ? () => setDialog("signOut") : signOut}>
          {t("Sign out")}
        </MenuItem>
        <MenuLabel>{t("Tiffin {version}", { version: server.version })}</MenuLabel>
      </Menu>
      {dialog === "password" && <PasswordDialog onClose={closeDialog} />}
      {dialog === "signOut" && <SignOutDialog onClose={closeDialog} />}
    </Row>
  );
}

function DemoRoleMenu() {
  const viewer = useViewer();
  const { stepInto } = useStepIntoRole();
  return (
    <Menu
      trigger={
        <Button size="sm">
          {t("Demo: {role}", { role: ROLE_NAMES[viewer.role] })} <ChevronDown size={13} aria-hidden />
        </Button>
      }
    >
      <MenuLabel>{t("Step into a role, in this tab")}</MenuLabel>
      {DEMO_ROLES.map(({ role, icon }) => (
        <MenuItem key={role} icon={icon} checked={role === viewer.role} onSelect={() => stepInto(role)}>
          {ROLE_NAMES[role]}
        </MenuItem>
      ))}
    </Menu>
  );
}
