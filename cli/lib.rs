//! plc.
