//! Makes the flags, the keys of galilei.toml and their merging from one list of settings.

/// A way of reaching a solver.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Door {
    /// `galilei check` on a program.
    Program,
    /// Python's `check` on a function.
    Function,
    /// `galilei check --openfoam`.
    Case,
}

pub(super) const ALL: &[Door] = &[Door::Program, Door::Function, Door::Case];
/// Where Galilei poses the problems. An OpenFOAM case brings its own.
pub(super) const SCHEMES: &[Door] = &[Door::Program, Door::Function];
/// Where Galilei starts processes.
pub(super) const PROCESSES: &[Door] = &[Door::Program, Door::Case];
pub(super) const PROGRAMS: &[Door] = &[Door::Program];

/// How a flag of this type acts on the key of its name.
pub(super) trait Setting {
    type Value;

    fn take_flag(&mut self, flag: &Self);

    /// Nothing, if the checker's default is to stay.
    fn value(&self) -> Option<Self::Value>;
}

/// The flag replaces the key.
impl<T: Clone> Setting for Option<T> {
    type Value = T;

    fn take_flag(&mut self, flag: &Self) {
        if flag.is_some() {
            self.clone_from(flag);
        }
    }

    fn value(&self) -> Option<T> {
        self.clone()
    }
}

/// Either turns it on.
impl Setting for bool {
    type Value = bool;

    fn take_flag(&mut self, flag: &Self) {
        *self |= flag;
    }

    fn value(&self) -> Option<bool> {
        Some(*self)
    }
}

/// The flags come after the key's entries, and so win where both name one thing.
impl<T: Clone> Setting for Vec<T> {
    type Value = Self;

    fn take_flag(&mut self, flag: &Self) {
        self.extend_from_slice(flag);
    }

    fn value(&self) -> Option<Self> {
        Some(self.clone())
    }
}

/// Groups of flags, as the subcommands share them. Each gives its values to the merged settings.
pub(crate) trait Flags<Merged> {
    fn apply_to(&self, merged: &mut Merged);
}

/// Declares `Config`, and a struct of flags for each group. `settings.rs` explains an entry.
macro_rules! settings {
    (
        $(
            $(#[$heading:meta])?
            flags $Group:ident {
                $(
                    $(#[doc = $help:literal])+
                    #[flag($($flag:tt)*)]
                    $(#[key($($key:tt)*)])?
                    $name:ident: $Type:ty, for $doors:ident $(=> $field:ident)?;
                )*
            }
        )*
        keys {
            $($(#[$only_key:meta])* $key_name:ident: $KeyType:ty, for $key_doors:ident;)*
        }
    ) => {
        $(
            #[derive(clap::Args, Default)]
            $(#[$heading])?
            pub(crate) struct $Group {
                $($(#[doc = $help])+ #[arg($($flag)*)] pub(crate) $name: $Type,)*
            }

            impl Flags<Config> for $Group {
                fn apply_to(&self, config: &mut Config) {
                    $(config.$name.take_flag(&self.$name);)*
                }
            }
        )*

        /// Every setting: from galilei.toml, and then from flags or from Python's keywords.
        #[derive(Default, serde::Deserialize)]
        #[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
        pub(crate) struct Config {
            $($($(#[serde($($key)*)])? pub(crate) $name: $Type,)*)*
            $($(#[$only_key])* pub(super) $key_name: $KeyType,)*
            #[serde(skip)]
            pub(crate) source: Source,
        }

        impl Config {
            const FLAGS: &[(&str, &[Door])] = &[$($((stringify!($name), $doors),)*)*];
            const ONLY_KEYS: &[(&str, &[Door])] = &[$((stringify!($key_name), $key_doors),)*];

            /// The checker's settings that are plain copies, as far as they apply at this door.
            fn copied_settings(&self, door: Door) -> Settings {
                let mut settings = Settings::default();
                $($($(
                    if let Some(value) = self.$name.value().filter(|_| $doors.contains(&door)) {
                        settings.$field = value.into();
                    }
                )?)*)*
                settings
            }
        }
    };
}

pub(super) use settings;
