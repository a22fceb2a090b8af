use serde::Deserialize;

/// How a solver writes its reply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ReplyFormat {
    /// The JSON form of the protocol, on any number of lines.
    #[default]
    Json,
    /// Its text form.
    Text,
    /// Columns of coordinates and fields.
    Table,
    /// Arrays from `numpy.savez`.
    Npz,
    /// VTK, in a file that is named as a legacy one.
    Vtk,
    /// VTK, in a file that is named as an XML one.
    Vtu,
}

impl ReplyFormat {
    pub(super) fn file_name(self) -> &'static str {
        match self {
            Self::Json => "reply.json",
            Self::Text => "reply.txt",
            Self::Table => "reply.csv",
            Self::Npz => "reply.npz",
            Self::Vtk => "reply.vtk",
            Self::Vtu => "reply.vtu",
        }
    }
}
