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
  Sun,
} from "lucide-react";
import { useState, type ReactNode } from "react";
import { PasswordDialog } from "@/features/auth/password-dialog";
import { useTheme } from "@/lib/theme";
import { DEMO_ROLES, useSession, useStepIntoRole, useViewer } from "@/session";
import { Button, IconButton, Menu, MenuItem, MenuLabel, MenuSeparator, Row } from "@/ui";
import { t } from "@/lib/i18n";
import { usePush } from "@/features/push/use-push";
import { LanguageItems } from "./language-menu";

const THEMES = [
  { value: "system", label: t("Match this device"), icon: Monitor },
  { value: "light", label: t("Light"), icon: Sun },
  { value: "dark", label: t("Dark"), icon: Moon },
] as const;

/** `children` are more items, for the screen that shows it. */
export function AccountMenu({ children }: { children?: ReactNode }) {
  const { server, signOut } = useSession();
  const viewer = useViewer();
  const { theme, setTheme } = useTheme();
  const push = usePush();
  const [changingPassword, setChangingPassword] = useState(false);
  return (
    <Row gap={1} style={{ flex: "none" }}>
      {server.demo && <DemoRoleMenu />}
      <Menu trigger={<IconButton icon={CircleUserRound} label={t("Account and theme")} />}>
        <MenuLabel>
          {viewer.name} · {ROLE_NAMES[viewer.role]}
        </MenuLabel>
        <MenuSeparator />
        {THEMES.map(({ value, label, icon }) => (
          <MenuItem key={value} icon={icon} checked={theme === value} onSelect={() => setTheme(value)}>
            {label}
          </MenuItem>
        ))}
        <MenuSeparator />
        <LanguageItems />
        <MenuSeparator />
        {!server.demo && viewer.role !== "ANALYST" && (
          <MenuItem icon={push.on ? BellOff : Bell} onSelect={push.toggle}>
            {push.on ? t("Turn notifications off") : t("Turn notifications on")}
          </MenuItem>
        )}
        {children}
        {viewer.email && (
          <MenuItem icon={KeyRound} onSelect={() => setChangingPassword(true)}>
            {t("Change password")}
          </MenuItem>
        )}
        <MenuItem icon={LogOut} onSelect={signOut}>
          {t("Sign out")}
        </MenuItem>
        <MenuLabel>{t("Tiffin {version}", { version: server.version })}</MenuLabel>
      </Menu>
      {changingPassword && <PasswordDialog onClose={() => setChangingPassword(false)} />}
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
