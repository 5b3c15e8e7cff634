"""A stand-in for Peter Hinch's Writer, written from its documentation."""
import framebuf


class Writer:
    def __init__(self, device, font, verbose=True):
        assert font.hmap() and not font.reverse() and font.min_ch() <= font.max_ch()
        self.device, self.font = device, font

    def printstring(self, text):
        pen = 0
        for character in text:
            rows, height, width = self.font.get_ch(character)
            assert height == self.font.height() >= self.font.baseline() and width <= self.font.max_width()
            self.device.blit(framebuf.FrameBuffer(bytearray(rows), width, height, framebuf.MONO_HLSB), pen, 0)
            pen += width
