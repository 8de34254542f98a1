-- An OLED-0010 on a 6800 bus of 8 or 4 bits, written from the datasheet to be unlike our own netlist.
--
-- One fast clock samples every pin. One RAM holds text and graphics, and Clear walks through it. Each frame is drawn
-- into a back buffer while the one before it is scanned. Where no source settles a thing, it chooses otherwise than we do:
-- a row lasts 72 clocks, Clear takes 2 ms, CGRAM starts unknown, and the underline does not blink.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity sampled_0010 is
  port (
    sys_clk, clk, csb, rs, rw_wrb, e_rdb : in std_logic;
    db_in         : in  std_logic_vector(7 downto 0);
    db_out, db_oe : out std_logic_vector(7 downto 0) := x"00";
    seg           : out std_logic_vector(99 downto 0) := (others => '0');
    com           : out std_logic_vector(15 downto 0) := (others => '0')
  );
end entity;

architecture behaviour of sampled_0010 is
  constant ROW_CLOCKS      : natural := 72;
  constant POWER_ON_CLOCKS : natural := 2500;
  constant CLEAR_CLOCKS    : natural := 500;
  constant BLINK_CLOCKS    : natural := 102400;

  subtype byte is std_logic_vector(7 downto 0);
  type bytes is array (natural range <>) of byte;
  type frame is array (0 to 15) of std_logic_vector(99 downto 0);

  function number(bits : std_logic_vector) return natural is
  begin
    return to_integer(unsigned(bits));
  end function;

  -- No font: a glyph spells out its code and its table, and a space is blank.
  function rom(table : natural; code : byte; y : natural) return std_logic_vector is
  begin
    if code = x"20" then return "00000"; end if;
    case y is
      when 1      => return '1' & code(7 downto 4);
      when 3      => return code(3 downto 0) & '1';
      when 5 | 9  => return std_logic_vector(to_unsigned(table + 4, 5));
      when others => return "00000";
    end case;
  end function;
begin
  process (sys_clk)
    variable ram   : bytes(0 to 255) := (others => x"20");
    variable cgram : bytes(0 to 63);
    variable ac, shift, page, table : natural := 0;
    variable in_cgram, increments, shifts, lit, cursor, blinks, two_lines, tall, graphic, narrow : boolean := false;
    variable powered : boolean := true;
    variable busy     : natural := POWER_ON_CLOCKS;
    variable clearing : natural := 0;

    variable was_clk, was_strobe, held_rs, held_rw : std_logic := '0';
    variable held, answer : byte := x"00";
    variable high    : std_logic_vector(3 downto 0);
    variable halfway : boolean := false;
    variable zeros   : natural := 0;

    variable front, back : frame := (others => (others => '0'));
    variable row, row_clock, blink_clock : natural := 0;

    procedure step(up : boolean) is
      variable size : natural := 128;
    begin
      if graphic then size := 100; elsif in_cgram then size := 64; end if;
      if up then ac := (ac + 1) mod size; else ac := (ac - 1) mod size; end if;
      if graphic and up and ac = 0 then page := 1 - page; end if;
    end procedure;

    procedure move(leftwards : boolean) is
    begin
      if leftwards then shift := (shift + 1) mod 128; else shift := (shift - 1) mod 128; end if;
    end procedure;

    impure function place return natural is
    begin
      if graphic then return 128 * page + ac; else return ac; end if;
    end function;

    procedure instruction(code : byte) is
    begin
      if code(7) = '1' then
        ac := number(code(6 downto 0));
        in_cgram := false;
      elsif code(6) = '1' and graphic then
        page := number(code(0 downto 0));
      elsif code(6) = '1' then
        ac := number(code(5 downto 0));
        in_cgram := true;
      elsif code(5) = '1' then
        narrow := code(4) = '0';
        two_lines := code(3) = '1';
        tall := code(3 downto 2) = "01";
        table := number(code(1 downto 0));
      elsif code(4) = '1' and code(1 downto 0) = "11" then
        graphic := code(3) = '1';
        powered := code(2) = '1';
        in_cgram := in_cgram and not graphic;
      elsif code(4) = '1' then
        if code(3) = '1' then move(code(2) = '0'); else step(code(2) = '1'); end if;
      elsif code(3) = '1' then
        lit := code(2) = '1';
        cursor := code(1) = '1';
        blinks := code(0) = '1';
      elsif code(2) = '1' then
        increments := code(1) = '1';
        shifts := code(0) = '1';
      elsif code(1) = '1' then
        ac := 0;
        shift := 0;
        in_cgram := false;
      elsif code(0) = '1' then
        clearing := 256;
        busy := CLEAR_CLOCKS;
      end if;
    end procedure;

    procedure transfer(value : byte) is
    begin
      if held_rs = '1' then
        if held_rw = '0' and in_cgram then
          cgram(ac) := value;
        elsif held_rw = '0' then
          ram(place) := value;
          if shifts then move(increments); end if;
        end if;
        step(increments);
      elsif held_rw = '0' and busy = 0 then
        instruction(value);
      end if;
    end procedure;

    procedure end_of_strobe is
    begin
      if held_rs = '0' and held_rw = '0' and held(7 downto 4) = x"0" then zeros := zeros + 1; else zeros := 0; end if;
      if not narrow then
        transfer(held);
      elsif halfway and zeros < 5 then
        halfway := false;
        transfer(high & held(7 downto 4));
      else
        halfway := true;
        high := held(7 downto 4);
      end if;
    end procedure;

    impure function duty return natural is
    begin
      if graphic or two_lines then return 16; elsif tall then return 11; else return 8; end if;
    end function;

    impure function cell_row(cell, frame_row : natural) return std_logic_vector is
      variable address : natural := (cell + shift) mod 128;
      variable y       : natural := frame_row;
      variable last    : natural := 7;
      variable code    : byte;
      variable dots    : std_logic_vector(4 downto 0);
    begin
      if tall then last := 10; end if;
      if two_lines then
        address := 64 * (frame_row / 8) + address mod 64;
        y := frame_row mod 8;
      end if;
      code := ram(address);
      if code(7 downto 4) /= x"0" then dots := rom(table, code, y);
      elsif tall then dots := cgram(16 * number(code(2 downto 1)) + y)(4 downto 0);
      else dots := cgram(8 * number(code(2 downto 0)) + y)(4 downto 0);
      end if;
      if address = ac and not in_cgram then
        if blinks and blink_clock < BLINK_CLOCKS then dots := "00000"; end if;
        if cursor and y = last then dots := "11111"; end if;
      end if;
      return dots;
    end function;

    procedure draw(frame_row : natural) is
      variable dots : std_logic_vector(4 downto 0);
    begin
      for cell in 0 to 19 loop
        if not graphic then dots := cell_row(cell, frame_row); end if;
        for x in 0 to 4 loop
          if graphic then back(frame_row)(5 * cell + x) := ram(128 * (frame_row / 8) + 5 * cell + x)(frame_row mod 8);
          else back(frame_row)(5 * cell + x) := dots(4 - x);
          end if;
        end loop;
      end loop;
    end procedure;

    -- COM always scans, and rests for two clocks between rows.
    procedure oscillator_clock is
    begin
      if busy > 0 then busy := busy - 1; end if;
      blink_clock := (blink_clock + 1) mod (2 * BLINK_CLOCKS);
      row_clock := (row_clock + 1) mod ROW_CLOCKS;
      if row_clock = 0 then
        com <= (others => '0');
        row := row + 1;
        if row >= duty then
          row := 0;
          front := back;
        end if;
        if lit and powered then seg <= front(row); else seg <= (others => '0'); end if;
        draw(row);
      elsif row_clock = 2 then
        com(row) <= '1';
      end if;
    end procedure;
  begin
    if sys_clk'event and sys_clk = '1' then
      if clk = '1' and was_clk = '0' then oscillator_clock; end if;
      was_clk := clk;

      if clearing > 0 then
        clearing := clearing - 1;
        if graphic then ram(clearing) := x"00"; else ram(clearing) := x"20"; end if;
      end if;

      if e_rdb = '1' and csb = '0' then
        was_strobe := '1';
        held_rs := rs;
        held_rw := rw_wrb;
        held := db_in;
        if rs = '0' then
          answer := std_logic_vector(to_unsigned(ac, 8));
          if busy > 0 then answer(7) := '1'; end if;
        elsif in_cgram then answer := cgram(ac);
        else answer := ram(place);
        end if;
        if halfway then db_out <= answer(3 downto 0) & x"0"; else db_out <= answer; end if;
        if rw_wrb = '0' then db_oe <= x"00"; elsif narrow then db_oe <= x"F0"; else db_oe <= x"FF"; end if;
      elsif was_strobe = '1' then
        was_strobe := '0';
        db_oe <= x"00";
        end_of_strobe;
      end if;
    end if;
  end process;
end architecture;
