//! A stand-in for embedded-graphics 0.8, written from its documentation.

pub mod pixelcolor {
    pub trait Depth {
        const BITS: usize;
    }
    pub enum BinaryColor {
        On,
    }
    pub struct Gray2;
    pub struct Gray4;
    impl Depth for BinaryColor {
        const BITS: usize = 1;
    }
    impl Depth for Gray2 {
        const BITS: usize = 2;
    }
    impl Depth for Gray4 {
        const BITS: usize = 4;
    }
}

pub mod geometry {
    pub struct Size(pub usize, pub usize);
    pub struct Point(pub usize, pub usize);
    impl Size {
        pub const fn new(width: u32, height: u32) -> Self {
            Size(width as usize, height as usize)
        }
    }
    impl Point {
        pub fn new(x: usize, y: usize) -> Self {
            Point(x, y)
        }
        pub fn zero() -> Self {
            Point(0, 0)
        }
    }
}

pub struct Screen(pub [[u8; 128]; 64]);

impl Screen {
    fn put(&mut self, x: usize, y: usize, value: u8) {
        if x < 128 && y < 64 {
            self.0[y][x] = value;
        }
    }
}

pub mod image {
    use crate::{geometry::Point, pixelcolor::Depth, Screen};

    pub struct ImageRaw<'a, C>(&'a [u8], pub usize, core::marker::PhantomData<C>);
    pub struct Image<'a, C>(&'a ImageRaw<'a, C>, Point);

    impl<'a, C: Depth> ImageRaw<'a, C> {
        pub const fn new(data: &'a [u8], width: u32) -> Self {
            ImageRaw(data, width as usize, core::marker::PhantomData)
        }
        fn stride(&self) -> usize {
            (self.1 * C::BITS + 7) / 8
        }
        pub fn at(&self, x: usize, y: usize) -> u8 {
            self.0[y * self.stride() + x * C::BITS / 8] << (x * C::BITS % 8) >> (8 - C::BITS)
        }
    }

    impl<'a, C: Depth> Image<'a, C> {
        pub fn new(raw: &'a ImageRaw<'a, C>, corner: Point) -> Self {
            Image(raw, corner)
        }
        pub fn draw(&self, screen: &mut Screen) -> Result<(), ()> {
            let Image(raw, Point(left, top)) = self;
            for y in 0..raw.0.len() / raw.stride() {
                (0..raw.1).for_each(|x| screen.put(left + x, top + y, raw.at(x, y)));
            }
            Ok(())
        }
    }
}

pub mod mono_font {
    use crate::{geometry::Size, image::ImageRaw, pixelcolor::BinaryColor};

    pub struct MonoFont<'a> {
        pub image: ImageRaw<'a, BinaryColor>,
        pub character_size: Size,
        pub character_spacing: u32,
        pub baseline: u32,
        pub strikethrough: DecorationDimensions,
        pub underline: DecorationDimensions,
        pub glyph_mapping: &'a mapping::StrGlyphMapping<'a>,
    }

    pub struct DecorationDimensions;
    impl DecorationDimensions {
        pub const fn new(_offset: u32, _height: u32) -> Self {
            Self
        }
        pub const fn default_strikethrough(_height: u32) -> Self {
            Self
        }
    }

    pub struct MonoTextStyle<'a>(pub &'a MonoFont<'a>);
    impl<'a> MonoTextStyle<'a> {
        pub fn new(font: &'a MonoFont<'a>, _: BinaryColor) -> Self {
            Self(font)
        }
    }

    pub mod mapping {
        pub struct StrGlyphMapping<'a>(&'a str, usize);
        impl<'a> StrGlyphMapping<'a> {
            pub const fn new(list: &'a str, replacement: usize) -> Self {
                Self(list, replacement)
            }
            pub fn index(&self, wanted: char) -> usize {
                let (mut list, mut all) = (self.0.chars(), vec![]);
                while let Some(c) = list.next() {
                    all.extend(if c == '\0' { list.next().unwrap()..=list.next().unwrap() } else { c..=c });
                }
                all.iter().position(|&c| c == wanted).unwrap_or(self.1)
            }
        }
    }
}

pub mod text {
    use crate::{geometry::{Point, Size}, mono_font::MonoTextStyle, Screen};

    pub enum Baseline {
        Top,
    }
    pub struct Text<'a>(&'a str, MonoTextStyle<'a>);
    impl<'a> Text<'a> {
        pub fn with_baseline(text: &'a str, _: Point, style: MonoTextStyle<'a>, _: Baseline) -> Self {
            Self(text, style)
        }
        pub fn draw(&self, screen: &mut Screen) -> Result<(), ()> {
            let font = (self.1).0;
            let Size(width, height) = font.character_size;
            let across = font.image.1 / width;
            for (n, c) in self.0.chars().enumerate() {
                let cell = font.glyph_mapping.index(c);
                for (x, y) in (0..width * height).map(|i| (i % width, i / width)) {
                    screen.put(n * width + x, y, font.image.at(cell % across * width + x, cell / across * height + y));
                }
            }
            Ok(())
        }
    }
}
