//! Whether the sandbox is to blame for a failure.

/// The extra help for a confined bot whose stderr tells of a denied access.
pub(crate) fn sandbox_help(stderr: &str) -> Option<&'static str> {
    let stderr = stderr.to_lowercase();
    let signs = [
        "permission denied",
        "not permitted",
        "eacces",
        "eperm",
        "accessdenied",
        "permissiondenied",
        "function not implemented",
        "file too large",
        // An interpreter passes over a folder of packages that it cannot read.
        "no module named",
        "cannot find module",
    ];
    signs.iter().any(|sign| stderr.contains(sign)).then_some(
        "\n  help: the sandbox may have denied it something. It can write only in $TMPDIR; \
         --allow-read PATH lets it read more",
    )
}
